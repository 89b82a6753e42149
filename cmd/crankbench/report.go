package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"
)

// report returns a Markdown table with a row for each format and program.
// The first program is the one that the others are compared with.
func report(programs []program, results [][]result) string {
	rows := []string{
		"| format | program | time | share | processor time | share | peak memory | file |",
		"| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |",
	}
	for i, f := range formats {
		for j, r := range results[i] {
			name, memory := f.name, "unknown"
			if j > 0 {
				name = ""
			}
			if r.memory > 0 {
				memory = fmt.Sprintf("%.0f MB", float64(r.memory)/1e6)
			}
			first := results[i][0]
			rows = append(rows, fmt.Sprintf("| %s | %s | %s | %s | %s | %.0f kB |", name, programs[j].name,
				timeAndShare(r.time, first.time), timeAndShare(r.cpu, first.cpu), memory, float64(r.size)/1000))
		}
	}
	return strings.Join(rows, "\n") + "\n"
}

// timeAndShare returns two cells: a time, and the share of it that the first program takes.
func timeAndShare(spent, first time.Duration) string {
	return fmt.Sprintf("%.1f ms | %.2f", spent.Seconds()*1000, first.Seconds()/spent.Seconds())
}

// describeConditions says what was measured, and on which machine.
func describeConditions(programs []program, runs int, width, height float64) string {
	versions := []string{"Go " + strings.TrimPrefix(runtime.Version(), "go")}
	for _, p := range programs[1:] {
		versions = append(versions, p.name+" "+p.version)
	}
	return fmt.Sprintf("Medians of %d runs, for a figure of %.0f × %.0f mm. %s, %d cores, %s/%s; %s.\n",
		runs, width, height, processorName(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, strings.Join(versions, ", "))
}

// processorName returns the processor's name, where the system tells it.
func processorName() string {
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		for line := range strings.Lines(string(info)) {
			key, value, _ := strings.Cut(line, ":")
			if strings.TrimSpace(key) == "model name" {
				return strings.TrimSpace(value)
			}
		}
	}
	return "Unknown processor"
}
