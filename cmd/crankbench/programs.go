package main

import (
	_ "embed"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

var (
	// gnuplotScript draws the benchmark's figure with gnuplot.
	//
	//go:embed tangential.gp
	gnuplotScript string
	// matplotlibScript draws the same figure with Python and matplotlib.
	//
	//go:embed tangential.py
	matplotlibScript string
)

// outputFormat is a kind of file that each program is timed on.
type outputFormat struct {
	// name is the format's label in the results, and extension ends its files, without the dot.
	name, extension string
	dpi             int // dots per inch, for a PNG
}

// outputFormats lists the formats in the order of the results.
var outputFormats = []outputFormat{
	{"SVG", "svg", 300},
	{"PNG, 300 dpi", "png", 300},
	{"PNG, 1200 dpi", "png", 1200},
	{"PDF", "pdf", 300},
}

// program is one of the plotting programs that are compared.
type program struct {
	// name and version are printed with the results. The version is empty for crankplot.
	name, version string
	// commandLine returns the command line that draws the figure into a file.
	commandLine func(f outputFormat, file string) []string
}

// crankplotProgram returns the program that draws the figure with crankplot.
func (space *workspace) crankplotProgram() program {
	return program{name: "crankplot", commandLine: func(f outputFormat, file string) []string {
		line := []string{space.crankplotPath, "tangential", engineFile, "-o", file}
		if f.extension == "png" {
			line = append(line, "--dpi", strconv.Itoa(f.dpi))
		}
		return line
	}}
}

// setUpGnuplot writes gnuplot's script and returns the program that runs it, or an error if gnuplot is not
// installed.
func (space *workspace) setUpGnuplot() (program, error) {
	const scriptFile = "tangential.gp"
	// versionCommand makes gnuplot print its version number.
	const versionCommand = `set print "-"; print sprintf("%.1f.%s", GPVAL_VERSION, GPVAL_PATCHLEVEL)`
	version, err := runForOutput(space.command("gnuplot", "-e", versionCommand))
	if err != nil {
		return program{}, errors.New("gnuplot was not found and is left out; on Debian, install gnuplot-nox")
	}
	return program{"gnuplot", strings.TrimSpace(version), func(f outputFormat, file string) []string {
		return append([]string{"gnuplot", "-c", scriptFile}, space.scriptArguments(f, file)...)
	}}, space.writeFile(scriptFile, gnuplotScript)
}

// setUpMatplotlib writes the Python script and returns the program that runs it, or an error if matplotlib is not
// installed.
func (space *workspace) setUpMatplotlib() (program, error) {
	const scriptFile = "tangential.py"
	// The first Python on the path may not be the one that the system's packages serve.
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		version, err := runForOutput(space.command(python, "-c", "import matplotlib; print(matplotlib.__version__)"))
		if err != nil {
			continue
		}
		return program{"matplotlib", strings.TrimSpace(version), func(f outputFormat, file string) []string {
			return append([]string{python, scriptFile}, space.scriptArguments(f, file)...)
		}}, space.writeFile(scriptFile, matplotlibScript)
	}
	return program{}, errors.New("matplotlib was not found and is left out; on Debian, install python3-matplotlib")
}

// scriptArguments returns the arguments that the gnuplot and matplotlib scripts both take.
func (space *workspace) scriptArguments(f outputFormat, file string) []string {
	return []string{tableFile, file, f.extension, fmt.Sprint(space.width), fmt.Sprint(space.height), strconv.Itoa(f.dpi)}
}
