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

// result is what drawing one figure takes.
type result struct {
	time   time.Duration // on the clock
	cpu    time.Duration // of all cores together; it depends less on the machine's load
	memory int64         // bytes resident at the peak; zero if the system does not tell
	size   int64         // bytes in the file
}

// timePrograms returns, for each format and program, the median times and the greatest
// memory of so many runs. The programs take turns, so that a change in the
// machine's load falls on all alike. A first round, which fills the caches,
// does not count.
func timePrograms(programs []program, runs int, measure func(program, format) (result, error)) ([][]result, error) {
	results := make([][]result, len(formats))
	for i, f := range formats {
		samples := make([][]result, len(programs))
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

func summarise(samples []result) (summary result) {
	var times, cpuTimes []time.Duration
	for _, s := range samples {
		times, cpuTimes = append(times, s.time), append(cpuTimes, s.cpu)
		summary.memory, summary.size = max(summary.memory, s.memory), max(summary.size, s.size)
	}
	summary.time, summary.cpu = median(times), median(cpuTimes)
	return summary
}

func median(times []time.Duration) time.Duration {
	slices.Sort(times)
	return (times[(len(times)-1)/2] + times[len(times)/2]) / 2
}

// measure runs a program once.
func (b *bench) measure(p program, f format) (result, error) {
	file := filepath.Join(b.dir, fmt.Sprintf("%s-%d.%s", p.name, f.dpi, f.ending))
	if err := os.Remove(file); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return result{}, err
	}
	line := p.command(f, filepath.Base(file))
	cmd := b.command(line[0], line[1:]...)
	start := time.Now()
	if _, err := runForOutput(cmd); err != nil {
		return result{}, err
	}
	elapsed := time.Since(start)
	written, err := os.Stat(file)
	if err != nil {
		return result{}, fmt.Errorf("%s wrote no figure: %w", p.name, err)
	}
	cpu := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	return result{elapsed, cpu, peakMemory(cmd.ProcessState), written.Size()}, nil
}
