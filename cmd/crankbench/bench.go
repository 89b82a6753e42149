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
	crankplotPackage = "github.com/crankplot/crankplot/cmd/crankplot"
	engineFile       = "mill.toml"
	tableFile        = "table.csv"
)

// bench is a folder that holds all that the programs need.
type bench struct {
	dir           string
	binary        string  // crankplot's path
	width, height float64 // of crankplot's figure, in mm
}

// prepare builds crankplot and puts the engine, its table and the rivals'
// scripts into the folder.
func prepare(dir string) (*bench, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	b := &bench{dir: dir, binary: filepath.Join(dir, "crankplot.exe")} // the ending suits every system
	build := exec.Command("go", "build", "-o", b.binary, crankplotPackage)
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if _, err := runForOutput(build); err != nil {
		return nil, fmt.Errorf("cannot build crankplot; run this from within its repository: %w", err)
	}
	if err := b.saveOutput(engineFile, "example", "mill"); err != nil {
		return nil, err
	}
	if err := b.saveOutput(tableFile, "table", engineFile); err != nil {
		return nil, err
	}
	figure, err := runForOutput(b.command(b.binary, "tangential", engineFile, "-o", "-"))
	if err != nil {
		return nil, err
	}
	b.width, b.height, err = svgSize(figure)
	return b, err
}

// saveOutput writes what a command of crankplot's prints to a file.
func (b *bench) saveOutput(name string, args ...string) error {
	text, err := runForOutput(b.command(b.binary, args...))
	if err != nil {
		return err
	}
	return b.write(name, text)
}

func (b *bench) write(name, text string) error {
	return os.WriteFile(filepath.Join(b.dir, name), []byte(text), 0o666)
}

func (b *bench) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = b.dir
	return cmd
}

// runForOutput runs a command and returns what it prints. Its messages go into the
// error.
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
