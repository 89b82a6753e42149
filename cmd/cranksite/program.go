package main

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/crankplot/crankplot/cmd/internal/gotool"
)

const (
	// modulePath is the import path of crankplot's Go module.
	modulePath = "github.com/crankplot/crankplot"
	// wasmMainPackage is the package that is compiled to run in the browser.
	wasmMainPackage = modulePath + "/cmd/crankplot/wasm"
	// wasmTarget is the GOOS and GOARCH of WebAssembly in a browser.
	wasmTarget = "js/wasm"

	// lightBaseName and fullBaseName are the file names of the two programs, without their extension. The library
	// that reads Excel workbooks is nearly half of the program. So the page starts with a light program that lacks
	// it, and loads the full one when a workbook is opened.
	lightBaseName, fullBaseName = "crankplot", "crankplot-workbooks"
	// programFileExtension ends the file name of a program, which is gzipped WebAssembly.
	programFileExtension = ".wasm.gz"
	// excelLibraryImportPath is the library that the light program leaves out.
	excelLibraryImportPath = "github.com/xuri/excelize"
	// excelReaderPackage is the import path of our only package that imports that library.
	excelReaderPackage = modulePath + "/kinematics/cardfile/internal/grid"
)

// excelReaderStub is Go source that refuses to open a workbook. In the light program, it replaces the files of
// excelReaderPackage that import the Excel library.
//
//go:embed noworkbooks.go.txt
var excelReaderStub []byte

// wasmProgram is one compiled program, as the site serves it.
type wasmProgram struct {
	fileName string // with its extension, without a folder
	gzipped  []byte // the compressed WebAssembly code
}

// compileLightAndFull compiles the light program and the full one at the same time, and returns them in that
// order.
func compileLightAndFull() (programs [2]wasmProgram, err error) {
	tempDir, err := os.MkdirTemp("", "cranksite")
	if err != nil {
		return programs, err
	}
	defer func() { _ = os.RemoveAll(tempDir) }() // nothing in it is needed
	overlayPath, err := writeLightOverlay(tempDir)
	if err != nil {
		return programs, fmt.Errorf("%w\ncranksite must run within a checkout of crankplot", err)
	}
	var compiling errgroup.Group
	for i, build := range []struct{ baseName, overlayPath string }{{lightBaseName, overlayPath}, {fullBaseName, ""}} {
		compiling.Go(func() (err error) {
			programs[i], err = compileWasm(tempDir, build.baseName, build.overlayPath)
			return err
		})
	}
	err = compiling.Wait()
	return programs, err
}

// writeLightOverlay writes a file for the -overlay flag of "go build", and returns its path. The overlay replaces
// the source files that import the Excel library with excelReaderStub.
func writeLightOverlay(tempDir string) (string, error) {
	sourceFiles, err := gotool.Run(wasmTarget, "list", "-f", "{{range .GoFiles}}{{$.Dir}}/{{.}}\n{{end}}",
		excelReaderPackage)
	if err != nil {
		return "", err
	}
	stubPath, overlayPath := filepath.Join(tempDir, "noworkbooks.go"), filepath.Join(tempDir, "overlay.json")
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for line := range strings.Lines(strings.TrimSpace(sourceFiles)) {
		file := filepath.Clean(strings.TrimSpace(line))
		text, err := os.ReadFile(file)
		if err != nil {
			return "", err
		}
		if bytes.Contains(text, []byte(excelLibraryImportPath)) {
			overlay.Replace[file], overlay.Replace[filepath.Join(filepath.Dir(file), filepath.Base(stubPath))] = "", stubPath
		}
	}
	text, err := json.Marshal(overlay)
	return overlayPath, errors.Join(err,
		os.WriteFile(stubPath, excelReaderStub, 0o666), os.WriteFile(overlayPath, text, 0o666))
}

// compileWasm builds wasmMainPackage in tempDir and compresses it. The overlayPath is empty for the full program.
func compileWasm(tempDir, baseName, overlayPath string) (wasmProgram, error) {
	path := filepath.Join(tempDir, baseName+".wasm")
	_, err := gotool.Run(wasmTarget, "build", "-overlay="+overlayPath, "-trimpath", "-buildvcs=false", "-ldflags=-s -w",
		"-o", path, wasmMainPackage)
	if err != nil {
		return wasmProgram{}, err
	}
	code, err := os.ReadFile(path)
	if err != nil {
		return wasmProgram{}, err
	}
	var compressed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&compressed, gzip.BestCompression) // the level is valid
	_, err = w.Write(code)
	err = errors.Join(err, w.Close())
	return wasmProgram{baseName + programFileExtension, compressed.Bytes()}, err
}
