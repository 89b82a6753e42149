// Package assets holds the files that are built into crankplot.
package assets

import (
	"embed"
	"io/fs"

	"github.com/crankplot/crankplot/kinematics/words"
)

//go:embed engines kinds live
var files embed.FS

// Engines returns the example engine files, and the card files they name.
func Engines() fs.FS { return folder("engines") }

// Kinds returns the small engine files from which the live page starts a new engine.
func Kinds() fs.FS { return folder("kinds") }

// Live returns the live page: its HTML, its style sheet and its scripts.
func Live() (fs.FS, error) { return fs.Sub(files, "live") }

// Words returns one TOML file of words for each language.
//
// Deprecated: use [words.Files].
func Words() fs.FS { return words.Files() }

func folder(name string) fs.FS {
	sub, err := fs.Sub(files, name)
	if err != nil {
		panic(err) // the names above are valid paths
	}
	return sub
}
