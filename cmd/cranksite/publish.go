package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

// indexFileName is the name of the site's HTML page. All other files go into a subfolder, of which there is one for
// each version of the site.
const indexFileName = "index.html"

var (
	// versionNamePattern matches the name of the subfolder that holds one version of the site. It also matches the
	// WebAssembly files of an older site, which has no such subfolders.
	versionNamePattern = regexp.MustCompile(`^crankplot-(workbooks-)?[0-9a-f]{12}(\.wasm\.gz)?$`)
	// fileReferencePattern matches the start of an HTML attribute that names a file.
	fileReferencePattern = regexp.MustCompile(` (href|src)="`)
)

// versionsIn returns the names of the entries in a site's folder that match versionNamePattern.
func versionsIn(folder string) []string {
	var names []string
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has none
	for _, entry := range entries {
		if versionNamePattern.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names
}

// publish writes the site's files. All but the page go into a subfolder that is named after a hash of their
// contents, so that no browser can mix two versions. The previous version stays, for pages that are open or
// cached, and older ones are removed.
func publish(folder string, files map[string][]byte) error {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		hash.Write(fmt.Appendf(nil, "%s %x\n", name, sha256.Sum256(files[name])))
	}
	version := fmt.Sprintf("crankplot-%.6x", hash.Sum(nil))
	index := fileReferencePattern.ReplaceAll(files[indexFileName], []byte("${0}"+version+"/"))
	previousIndex, err := os.ReadFile(filepath.Join(folder, indexFileName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(filepath.Join(folder, version), 0o777); err != nil {
		return err
	}
	for name, data := range files {
		if name == indexFileName {
			continue
		}
		if err := os.WriteFile(filepath.Join(folder, version, name), data, 0o666); err != nil {
			return err
		}
	}
	if bytes.Equal(index, previousIndex) {
		return nil
	}
	// The page comes last, so that it never names a file that is not there.
	err = os.WriteFile(filepath.Join(folder, indexFileName), index, 0o666)
	for _, name := range versionsIn(folder) {
		if err == nil && name != version && !bytes.Contains(previousIndex, []byte(name)) {
			err = os.RemoveAll(filepath.Join(folder, name))
		}
	}
	return err
}
