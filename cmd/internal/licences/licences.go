// Package licences gathers the licences of all that is built into a program:
// Go itself, the libraries, and the fonts that they carry.
package licences

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/cmd/internal/gotool"
)

// noticeFileName matches the names of the files that must go with a copy.
var noticeFileName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([-._].*)?$`)

// extraNotices are notices under other names, in a module's folder.
var extraNotices = map[string][]string{
	"github.com/golang/freetype": {"licenses/ftl.txt"},        // the one of its two licences that is taken
	"golang.org/x/image":         {"font/gofont/ttfs/README"}, // the Go fonts
}

const preface = `Crankplot is built with the works below, unchanged. Their licences follow.

Portions of this software are copyright © The FreeType Project (www.freetype.org).
All rights reserved. SVGo is by Anthony Starks.
`

// dependency is a module, with the folders of those of its packages that are used.
type dependency struct {
	path, version, root string
	folders             []string
}

// Gather returns one text with the licences of a main package. It covers the
// given targets, each written as "linux/amd64". It must run within the module.
func Gather(pkg string, targets ...string) ([]byte, error) {
	env, err := gotool.Run("", "env", "GOROOT", "GOVERSION")
	if err != nil {
		return nil, err
	}
	root, version, _ := strings.Cut(strings.TrimSpace(env), "\n")
	works := []*dependency{{path: "Go", version: version, root: strings.TrimSpace(root)}}
	for _, target := range targets {
		const format = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
		list, err := gotool.Run(target, "list", "-deps", "-f", format, pkg)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(list) {
			fields := strings.Split(strings.TrimSpace(line), "\t")
			if len(fields) != 4 {
				continue
			}
			i := slices.IndexFunc(works, func(w *dependency) bool { return w.path == fields[0] })
			if i < 0 {
				i, works = len(works), append(works, &dependency{path: fields[0], version: fields[1], root: fields[2]})
			}
			works[i].folders = append(works[i].folders, fields[3])
		}
	}
	slices.SortFunc(works, func(a, b *dependency) int { return strings.Compare(a.path, b.path) })
	text := bytes.NewBufferString(preface)
	for _, w := range works {
		if err := w.writeLicences(text); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}

func (w *dependency) writeLicences(text *bytes.Buffer) error {
	names := slices.Clone(extraNotices[w.path])
	for _, folder := range append(w.folders, w.root) {
		for ; strings.HasPrefix(folder, w.root); folder = filepath.Dir(folder) {
			entries, err := os.ReadDir(folder)
			if err != nil {
				return err
			}
			for _, e := range entries {
				if !e.IsDir() && noticeFileName.MatchString(e.Name()) && filepath.Ext(e.Name()) != ".go" {
					names = append(names, filepath.ToSlash(filepath.Join(folder, e.Name())[len(w.root)+1:]))
				}
			}
		}
	}
	if len(names) == 0 {
		return fmt.Errorf("%s has no file with its licence in %s", w.path, w.root)
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		licence, err := fs.ReadFile(os.DirFS(w.root), name)
		if err != nil {
			return fmt.Errorf("%s: %w", w.path, err)
		}
		rule := strings.Repeat("=", 79)
		fmt.Fprintf(text, "\n%s\n%s %s: %s\n%[1]s\n\n%[5]s\n", rule, w.path, w.version, name, bytes.TrimSpace(licence))
	}
	return nil
}
