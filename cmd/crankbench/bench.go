package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	crankplotPackage = "github.com/crankplot/crankplot/cmd/crankplot" // the import path of the command that is timed
	engineFile       = "mill.toml"                                        // the file that crankplot draws from
	tableFile        = "table.csv"                                        // the numbers that the other programs plot
)

// workspace is the folder in which the programs run, with all the files that they need.
type workspace struct {
	dir           string  // the folder's absolute path
	crankplotPath string  // the executable that was built for the benchmark
	width, height float64 // the size of crankplot's figure in mm, which the other programs match
}

// prepareWorkspace builds crankplot in the folder, writes the engine file and its table there, and measures the
// size of crankplot's figure.
func prepareWorkspace(dir string) (*workspace, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	space := &workspace{dir: dir, crankplotPath: filepath.Join(dir, "crankplot.exe")} // the ending suits every system
	build := exec.Command("go", "build", "-o", space.crankplotPath, crankplotPackage)
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if _, err := runForOutput(build); err != nil {
		return nil, fmt.Errorf("cannot build crankplot; run this from within its repository: %w", err)
	}
	if err := space.saveOutput(engineFile, "example", "mill"); err != nil {
		return nil, err
	}
	if err := space.saveOutput(tableFile, "table", engineFile); err != nil {
		return nil, err
	}
	figure, err := runForOutput(space.command(space.crankplotPath, "tangential", engineFile, "-o", "-"))
	if err != nil {
		return nil, err
	}
	space.width, space.height, err = svgSize(figure)
	return space, err
}

// saveOutput runs crankplot with the arguments, and writes what it prints to the named file.
func (space *workspace) saveOutput(name string, args ...string) error {
	text, err := runForOutput(space.command(space.crankplotPath, args...))
	if err != nil {
		return err
	}
	return space.writeFile(name, text)
}

// writeFile writes a text file into the workspace.
func (space *workspace) writeFile(name, text string) error {
	return os.WriteFile(filepath.Join(space.dir, name), []byte(text), 0o666)
}

// command returns a command that runs in the workspace.
func (space *workspace) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = space.dir
	return cmd
}

// runForOutput runs a command and returns its standard output. If the command fails, the error includes what it wrote
// to standard error.
func runForOutput(cmd *exec.Cmd) (string, error) {
	var messages strings.Builder
	cmd.Stderr = &messages
	text, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, strings.TrimSpace(messages.String()))
	}
	return string(text), nil
}

// svgSize returns the size of an SVG document that gives it in mm.
func svgSize(document string) (width, height float64, err error) {
	var root struct {
		Width  string `xml:"width,attr"`
		Height string `xml:"height,attr"`
	}
	err = xml.Unmarshal([]byte(document), &root)
	if err == nil {
		_, err = fmt.Sscanf(root.Width+" "+root.Height, "%gmm %gmm", &width, &height)
	}
	if err != nil {
		return 0, 0, fmt.Errorf("cannot read the size of crankplot's figure: %w", err)
	}
	return width, height, nil
}
