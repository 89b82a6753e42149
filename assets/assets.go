// Package assets holds the files that are built into crankplot.
package assets

import (
	"embed"
	"io/fs"
)

//go:embed engines words
var files embed.FS

// Engines returns the example engine files, and the card files they name.
func Engines() fs.FS { return folder("engines") }

// Words returns one TOML file of words for each language.
func Words() fs.FS { return folder("words") }

func folder(name string) fs.FS {
	sub, err := fs.Sub(files, name)
	if err != nil {
		panic(err) // the names above are valid paths
	}
	return sub
}
