package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// exampleCommand returns the command "example", which lists the built-in engines or writes one of them.
func exampleCommand() *cobra.Command {
	t := &task{flags: &flags{}}
	cmd := &cobra.Command{
		Use: "example [NAME]", Short: "List the built-in engines, or print one to start from",
		Example:   "  crankplot example\n  crankplot example mill -o mill.toml\n  crankplot example bourne -o bourne",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: catalog.Examples(),
	}
	cmd.Flags().StringVarP(&t.outputPath, "output", "o", "-",
		"`FOLDER` or .toml file to write, with the engine's card beside it")
	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) error {
		t.cmd = cmd
		if len(args) > 0 {
			return t.writeExample(args[0])
		}
		if t.outputPath != "-" {
			return usageError{errors.New("name the example to write: " + strings.Join(catalog.Examples(), ", "))}
		}
		var list bytes.Buffer
		for _, name := range catalog.Examples() {
			_, file, err := readExample(name)
			if err != nil {
				return err
			}
			fmt.Fprintf(&list, "%-12s%s\n", name, file.Engine.Name)
		}
		return t.writeOutput("-", list.Bytes())
	})
	return cmd
}

// readExample returns the text of a built-in engine, and the engine file that is parsed from it.
func readExample(name string) (enginefile.Source, *enginefile.File, error) {
	src, err := catalog.Example(name)
	if err != nil {
		return src, nil, err
	}
	file, err := enginefile.Parse(src, nil)
	return src, file, err
}

// writeExample writes a built-in engine file to standard output, or to the place that -o names. There it also writes
// the engine's files of measured pressures (indicator cards). It does not overwrite a file that has been edited.
func (t *task) writeExample(name string) error {
	src, file, err := readExample(name)
	if err != nil {
		return err
	}
	if t.outputPath == "-" {
		if len(file.CardFiles) > 0 {
			cards := strings.Join(file.CardFiles, ", ")
			printMessage(t.cmd, fmt.Sprintf(
				"note: this engine needs %s beside it; \"crankplot example %s -o FOLDER\" writes both",
				cards, name))
		}
		return t.writeOutput("-", src.Text)
	}
	path := t.outputPath
	if !strings.EqualFold(filepath.Ext(path), ".toml") {
		path = filepath.Join(path, strings.TrimSuffix(name, ".toml")+".toml")
	}
	paths, contents := []string{path}, [][]byte{src.Text}
	for _, card := range file.CardFiles {
		data, err := fs.ReadFile(assets.Engines(), card)
		if err != nil {
			return err
		}
		paths, contents = append(paths, filepath.Join(filepath.Dir(path), card)), append(contents, data)
	}
	// An example is there to be edited, and the edits must not be lost.
	for i, path := range paths {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			if old, err := os.ReadFile(path); err != nil || !bytes.Equal(old, contents[i]) {
				return fmt.Errorf("%s exists and differs from the example: remove it, or give -o another place", path)
			}
		}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", filepath.Dir(path), output.Cause(err))
	}
	for i, path := range paths {
		if err := t.writeOutput(path, contents[i]); err != nil {
			return err
		}
	}
	return nil
}
