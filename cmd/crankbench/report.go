package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

// report returns a Markdown table with a row for each format and program.
// The first program is the one that the others are compared with.
func report(programs []program, results [][]result) string {
	rows := []string{
		"| format | program | time | " + programs[0].name + "'s share of it | peak memory | file |",
		"| --- | --- | ---: | ---: | ---: | ---: |",
	}
	for i, f := range formats {
		for j, r := range results[i] {
			name, share, memory := f.name, "", "unknown"
			if j > 0 {
				name, share = "", fmt.Sprintf("%.2f", results[i][0].time.Seconds()/r.time.Seconds())
			}
			if r.memory > 0 {
				memory = fmt.Sprintf("%.0f MB", float64(r.memory)/1e6)
			}
			rows = append(rows, fmt.Sprintf("| %s | %s | %.1f ms | %s | %s | %.0f kB |",
				name, programs[j].name, r.time.Seconds()*1000, share, memory, float64(r.size)/1000))
		}
	}
	return strings.Join(rows, "\n") + "\n"
}

// conditions says what was measured, and on which machine.
func conditions(programs []program, runs int, width, height float64) string {
	versions := []string{"Go " + strings.TrimPrefix(runtime.Version(), "go")}
	for _, p := range programs[1:] {
		versions = append(versions, p.name+" "+p.version)
	}
	return fmt.Sprintf("Medians of %d runs, for a figure of %.0f × %.0f mm. %s, %d cores, %s/%s; %s.\n",
		runs, width, height, processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, strings.Join(versions, ", "))
}

// processor returns the processor's name, where the system tells it.
func processor() string {
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		for line := range strings.Lines(string(info)) {
			if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
				return strings.TrimSpace(value)
			}
		}
	}
	return "Unknown processor"
}
