package assets

import (
	"embed"
	"io/fs"
)

//go:embed live
var liveFiles embed.FS

// Live returns the live page: its HTML, its style sheet and its scripts.
func Live() (fs.FS, error) { return fs.Sub(liveFiles, "live") }
