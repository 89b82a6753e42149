// Package assets holds the files that are built into crankplot.
package assets

import (
	"embed"
	"io/fs"
	"path"
	"sync"
	"testing/fstest"
)

//go:embed engines words
var files embed.FS

// Engines returns the example engine files, and the card files they name.
func Engines() fs.FS { return folder("engines") }

// Words returns one TOML file of words for each language. Each is kept as a
// folder with a file for each topic, and these are joined.
func Words() fs.FS { return joinedWords() }

var joinedWords = sync.OnceValue(func() fs.FS {
	joined := fstest.MapFS{}
	topics, _ := fs.Glob(files, "words/*/*.toml") // the pattern is well-formed
	for _, topic := range topics {
		name := path.Base(path.Dir(topic)) + ".toml"
		if joined[name] == nil {
			joined[name] = &fstest.MapFile{}
		}
		text, _ := files.ReadFile(topic) // an embedded file can always be read
		joined[name].Data = append(append(joined[name].Data, text...), '\n')
	}
	return joined
})

func folder(name string) fs.FS {
	sub, err := fs.Sub(files, name)
	if err != nil {
		panic(err) // the names above are valid paths
	}
	return sub
}
