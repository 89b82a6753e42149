package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// measurement is the time, memory and file size of drawing one figure.
type measurement struct {
	wallTime   time.Duration // from the start of the process to its end
	cpuTime    time.Duration // processor time of all cores together; it depends less on the machine's load
	peakMemory int64         // the most physical memory in use, in bytes; zero if the system does not tell
	fileSize   int64         // bytes in the file
}

// timePrograms measures each program in each format, as often as runs says. It returns the median times and the
// greatest memory, indexed by format and then by program. The programs take turns, so that a change in the machine's
// load affects all alike. An extra first round, which fills the caches, does not count.
func timePrograms(
	programs []program, runs int, measure func(program, outputFormat) (measurement, error),
) ([][]measurement, error) {
	results := make([][]measurement, len(outputFormats))
	for i, f := range outputFormats {
		samples := make([][]measurement, len(programs))
		for range 1 + runs {
			for j, p := range programs {
				r, err := measure(p, f)
				if err != nil {
					return nil, err
				}
				samples[j] = append(samples[j], r)
			}
		}
		for _, s := range samples {
			results[i] = append(results[i], summarise(s[1:]))
		}
	}
	return results, nil
}

// summarise returns the median times, and the greatest memory and file size, of several runs.
func summarise(samples []measurement) (summary measurement) {
	var times, cpuTimes []time.Duration
	for _, s := range samples {
		times, cpuTimes = append(times, s.wallTime), append(cpuTimes, s.cpuTime)
		summary.peakMemory, summary.fileSize = max(summary.peakMemory, s.peakMemory), max(summary.fileSize, s.fileSize)
	}
	summary.wallTime, summary.cpuTime = median(times), median(cpuTimes)
	return summary
}

// median sorts the times in place and returns their median.
func median(times []time.Duration) time.Duration {
	slices.Sort(times)
	return (times[(len(times)-1)/2] + times[len(times)/2]) / 2
}

// measure runs a program once to draw the figure in a format, and returns what that took.
func (space *workspace) measure(p program, f outputFormat) (measurement, error) {
	file := filepath.Join(space.dir, fmt.Sprintf("%s-%d.%s", p.name, f.dpi, f.extension))
	if err := os.Remove(file); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return measurement{}, err
	}
	line := p.commandLine(f, filepath.Base(file))
	cmd := space.command(line[0], line[1:]...)
	start := time.Now()
	if _, err := runForOutput(cmd); err != nil {
		return measurement{}, err
	}
	elapsed := time.Since(start)
	written, err := os.Stat(file)
	if err != nil {
		return measurement{}, fmt.Errorf("%s wrote no figure: %w", p.name, err)
	}
	cpu := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	return measurement{elapsed, cpu, peakMemory(cmd.ProcessState), written.Size()}, nil
}
