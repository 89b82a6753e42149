package main

import (
	_ "embed"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

var (
	//go:embed tangential.gp
	gnuplotScript string
	//go:embed tangential.py
	matplotlibScript string
)

// format is a kind of file to write.
type format struct {
	name, ending string
	dpi          int
}

var formats = []format{
	{"SVG", "svg", 300},
	{"PNG, 300 dpi", "png", 300},
	{"PNG, 1200 dpi", "png", 1200},
	{"PDF", "pdf", 300},
}

// program is a contender.
type program struct {
	name, version string
	// command returns the command line that draws the figure into a file.
	command func(f format, file string) []string
}

func (b *bench) crankplot() program {
	return program{name: "crankplot", command: func(f format, file string) []string {
		line := []string{b.binary, "tangential", engineFile, "-o", file}
		if f.ending == "png" {
			line = append(line, "--dpi", strconv.Itoa(f.dpi))
		}
		return line
	}}
}

func (b *bench) gnuplot() (program, error) {
	const script = "tangential.gp"
	const printVersion = `set print "-"; print sprintf("%.1f.%s", GPVAL_VERSION, GPVAL_PATCHLEVEL)`
	version, err := runForOutput(b.command("gnuplot", "-e", printVersion))
	if err != nil {
		return program{}, errors.New("gnuplot was not found and is left out; on Debian, install gnuplot-nox")
	}
	return program{"gnuplot", strings.TrimSpace(version), func(f format, file string) []string {
		return append([]string{"gnuplot", "-c", script}, b.scriptArguments(f, file)...)
	}}, b.write(script, gnuplotScript)
}

func (b *bench) matplotlib() (program, error) {
	const script = "tangential.py"
	// The first Python on the path may not be the one that the system's packages serve.
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		version, err := runForOutput(b.command(python, "-c", "import matplotlib; print(matplotlib.__version__)"))
		if err != nil {
			continue
		}
		return program{"matplotlib", strings.TrimSpace(version), func(f format, file string) []string {
			return append([]string{python, script}, b.scriptArguments(f, file)...)
		}}, b.write(script, matplotlibScript)
	}
	return program{}, errors.New("matplotlib was not found and is left out; on Debian, install python3-matplotlib")
}

// scriptArguments returns what both rivals' scripts take.
func (b *bench) scriptArguments(f format, file string) []string {
	return []string{tableFile, file, f.ending, fmt.Sprint(b.width), fmt.Sprint(b.height), strconv.Itoa(f.dpi)}
}
