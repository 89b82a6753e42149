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

// licenceFilePattern matches the names of the files that must be distributed with a copy of a module, such as
// LICENSE and NOTICE.
var licenceFilePattern = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([-._].*)?$`)

// extraLicenceFiles lists the licence files that licenceFilePattern does not find. The keys are module paths, and
// the files are named relative to the module's folder.
var extraLicenceFiles = map[string][]string{
	"github.com/golang/freetype": {"licenses/ftl.txt"},        // the one of its two licences that is taken
	"golang.org/x/image":         {"font/gofont/ttfs/README"}, // the Go fonts
}

// preface is the text before the first licence. It holds the credits that FreeType and SVGo ask for.
const preface = `Crankplot is built with the works below, unchanged. Their licences follow.

Portions of this software are copyright © The FreeType Project (www.freetype.org).
All rights reserved. SVGo is by Anthony Starks.
`

// dependency is a Go module that is built into the program, or Go itself.
type dependency struct {
	// modulePath and version identify the module, and moduleDir is the folder on disk that holds its source.
	modulePath, version, moduleDir string
	// packageDirs are the folders of those of its packages that the program imports.
	packageDirs []string
}

// Gather returns one text with the licences of Go and of every module that a main package depends on. It covers the
// builds for the given targets, each written as "linux/amd64". It must run within the main package's module.
func Gather(mainPackage string, targets ...string) ([]byte, error) {
	env, err := gotool.Run("", "env", "GOROOT", "GOVERSION")
	if err != nil {
		return nil, err
	}
	goRoot, goVersion, _ := strings.Cut(strings.TrimSpace(env), "\n")
	dependencies := []*dependency{{modulePath: "Go", version: goVersion, moduleDir: strings.TrimSpace(goRoot)}}
	for _, target := range targets {
		// goListTemplate makes "go list" print, for each package of another module, the module's path, version and folder,
		// and then the package's folder.
		const goListTemplate = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
		list, err := gotool.Run(target, "list", "-deps", "-f", goListTemplate, mainPackage)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(list) {
			fields := strings.Split(strings.TrimSpace(line), "\t")
			if len(fields) != 4 {
				continue
			}
			i := slices.IndexFunc(dependencies, func(dep *dependency) bool { return dep.modulePath == fields[0] })
			if i < 0 {
				i, dependencies = len(dependencies), append(dependencies,
					&dependency{modulePath: fields[0], version: fields[1], moduleDir: fields[2]})
			}
			dependencies[i].packageDirs = append(dependencies[i].packageDirs, fields[3])
		}
	}
	slices.SortFunc(dependencies, func(a, b *dependency) int { return strings.Compare(a.modulePath, b.modulePath) })
	text := bytes.NewBufferString(preface)
	for _, dep := range dependencies {
		if err := dep.writeLicences(text); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}

// writeLicences appends the module's licence files to text, each under a heading. It looks in the folder of each
// imported package, and in the folders above it up to the module's own.
func (dep *dependency) writeLicences(text *bytes.Buffer) error {
	fileNames := slices.Clone(extraLicenceFiles[dep.modulePath])
	for _, folder := range append(dep.packageDirs, dep.moduleDir) {
		for ; strings.HasPrefix(folder, dep.moduleDir); folder = filepath.Dir(folder) {
			entries, err := os.ReadDir(folder)
			if err != nil {
				return err
			}
			for _, e := range entries {
				if !e.IsDir() && licenceFilePattern.MatchString(e.Name()) && filepath.Ext(e.Name()) != ".go" {
					fileNames = append(fileNames, filepath.ToSlash(filepath.Join(folder, e.Name())[len(dep.moduleDir)+1:]))
				}
			}
		}
	}
	if len(fileNames) == 0 {
		return fmt.Errorf("%s has no file with its licence in %s", dep.modulePath, dep.moduleDir)
	}
	slices.Sort(fileNames)
	for _, name := range slices.Compact(fileNames) {
		licence, err := fs.ReadFile(os.DirFS(dep.moduleDir), name)
		if err != nil {
			return fmt.Errorf("%s: %w", dep.modulePath, err)
		}
		separatorLine := strings.Repeat("=", 79)
		fmt.Fprintf(text, "\n%s\n%s %s: %s\n%[1]s\n\n%[5]s\n",
			separatorLine, dep.modulePath, dep.version, name, bytes.TrimSpace(licence))
	}
	return nil
}
