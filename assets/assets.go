// Package assets holds the files that are built into crankplot.
package assets

import (
	"embed"
	"io/fs"

	"github.com/crankplot/crankplot/kinematics/words"
)

// embeddedFiles holds the folders that Engines, Kinds and Live return.
//
//go:embed engines kinds live
var embeddedFiles embed.FS

// Engines returns the example engine files, and the files of measured cylinder pressures (indicator cards) that they
// name.
func Engines() fs.FS { return embeddedFolder("engines") }

// Kinds returns a small engine file for each kind of machine, such as a steam engine or a pump. The interactive web
// page starts a new engine from one of them.
func Kinds() fs.FS { return embeddedFolder("kinds") }

// Live returns the files of the interactive web page: its HTML, its style sheet and its scripts.
func Live() (fs.FS, error) { return fs.Sub(embeddedFiles, "live") }

// Words returns one TOML file for each language, which holds the program's texts in that language.
//
// Deprecated: use [words.Files].
func Words() fs.FS { return words.Files() }

// embeddedFolder returns one top-level folder of the embedded files.
func embeddedFolder(name string) fs.FS {
	sub, err := fs.Sub(embeddedFiles, name)
	if err != nil {
		panic(err) // the names above are valid paths
	}
	return sub
}
