package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"
)

// formatResultTable returns a Markdown table with a row for each format and program.
// The first program is the one that the others are compared with.
func formatResultTable(programs []program, results [][]measurement) string {
	rows := []string{
		"| format | program | time | share | processor time | share | peak memory | file |",
		"| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |",
	}
	for i, f := range outputFormats {
		for j, r := range results[i] {
			name, memory := f.name, "unknown"
			if j > 0 {
				name = ""
			}
			if r.peakMemory > 0 {
				memory = fmt.Sprintf("%.0f MB", float64(r.peakMemory)/1e6)
			}
			first := results[i][0]
			rows = append(rows, fmt.Sprintf("| %s | %s | %s | %s | %s | %.0f kB |", name, programs[j].name,
				timeAndShare(r.wallTime, first.wallTime), timeAndShare(r.cpuTime, first.cpuTime), memory, float64(r.fileSize)/1000))
		}
	}
	return strings.Join(rows, "\n") + "\n"
}

// timeAndShare returns two cells of a Markdown table: the time that a program spent, and the ratio first/spent, where
// first is the time of the program that all are compared with.
func timeAndShare(spent, first time.Duration) string {
	return fmt.Sprintf("%.1f ms | %.2f", spent.Seconds()*1000, first.Seconds()/spent.Seconds())
}

// describeConditions returns a line of text that says what was measured, on which machine and with which versions.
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
