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
	module      = "github.com/crankplot/crankplot"
	mainPackage = module + "/cmd/crankplot/wasm"
	wasmTarget  = "js/wasm"

	// The library that reads workbooks is nearly half of the program. So the page
	// starts with a light one, and loads the full one when a workbook is opened.
	lightBaseName, fullBaseName = "crankplot", "crankplot-workbooks"
	programEnding               = ".wasm.gz"
	workbookLibrary             = "github.com/xuri/excelize"
	workbookReader              = module + "/kinematics/cardfile/internal/grid"
)

// noWorkbooks takes the place of the reader's files that use the library.
//
//go:embed noworkbooks.go.txt
var noWorkbooks []byte

// program is packed WebAssembly.
type program struct {
	name    string
	gzipped []byte
}

// compileBoth returns the light program and the full one.
func compileBoth() (both [2]program, err error) {
	scratch, err := os.MkdirTemp("", "cranksite")
	if err != nil {
		return both, err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // nothing in it is needed
	overlay, err := writeLightOverlay(scratch)
	if err != nil {
		return both, fmt.Errorf("%w\ncranksite must run within a checkout of crankplot", err)
	}
	var compiling errgroup.Group
	for i, build := range []struct{ stem, overlay string }{{lightBaseName, overlay}, {fullBaseName, ""}} {
		compiling.Go(func() (err error) {
			both[i], err = compile(scratch, build.stem, build.overlay)
			return err
		})
	}
	err = compiling.Wait()
	return both, err
}

// writeLightOverlay writes an overlay for "go build", and returns its path.
func writeLightOverlay(scratch string) (string, error) {
	list, err := gotool.Run(wasmTarget, "list", "-f", "{{range .GoFiles}}{{$.Dir}}/{{.}}\n{{end}}", workbookReader)
	if err != nil {
		return "", err
	}
	stub, path := filepath.Join(scratch, "noworkbooks.go"), filepath.Join(scratch, "overlay.json")
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for line := range strings.Lines(strings.TrimSpace(list)) {
		file := filepath.Clean(strings.TrimSpace(line))
		text, err := os.ReadFile(file)
		if err != nil {
			return "", err
		}
		if bytes.Contains(text, []byte(workbookLibrary)) {
			overlay.Replace[file], overlay.Replace[filepath.Join(filepath.Dir(file), filepath.Base(stub))] = "", stub
		}
	}
	text, err := json.Marshal(overlay)
	return path, errors.Join(err, os.WriteFile(stub, noWorkbooks, 0o666), os.WriteFile(path, text, 0o666))
}

func compile(scratch, stem, overlay string) (program, error) {
	path := filepath.Join(scratch, stem+".wasm")
	_, err := gotool.Run(wasmTarget, "build", "-overlay="+overlay, "-trimpath", "-buildvcs=false", "-ldflags=-s -w",
		"-o", path, mainPackage)
	if err != nil {
		return program{}, err
	}
	code, err := os.ReadFile(path)
	if err != nil {
		return program{}, err
	}
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	_, err = w.Write(code)
	err = errors.Join(err, w.Close())
	return program{stem + programEnding, packed.Bytes()}, err
}
