package assets

import (
	"embed"
	"io/fs"
)

//go:embed live
var liveFiles embed.FS

// Live returns the live page: its HTML, its style sheet and its scripts.
func Live() (fs.FS, error) { return fs.Sub(liveFiles, "live") }

//go:embed kinds
var kindFiles embed.FS

// Kinds returns the small engine files from which the live page starts a new engine.
func Kinds() fs.FS {
	sub, err := fs.Sub(kindFiles, "kinds")
	if err != nil {
		panic(err) // the name is a valid path
	}
	return sub
}
