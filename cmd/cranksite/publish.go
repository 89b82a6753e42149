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

const indexName = "index.html"

var (
	// versionName matches a version's folder, and the programs of a site that has no such folders.
	versionName = regexp.MustCompile(`^crankplot-(workbooks-)?[0-9a-f]{12}(\.wasm\.gz)?$`)
	// fileReference matches the start of a file's name in the page.
	fileReference = regexp.MustCompile(` (href|src)="`)
)

// versionsIn returns the names of the versions that a site's folder holds.
func versionsIn(folder string) []string {
	var names []string
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has none
	for _, entry := range entries {
		if versionName.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names
}

// publish writes all files but the page into a folder that is named after their content, so that no browser can mix
// two versions. The version before stays, for pages that are open or cached, and older ones are removed.
func publish(folder string, files map[string][]byte) error {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		hash.Write(fmt.Appendf(nil, "%s %x\n", name, sha256.Sum256(files[name])))
	}
	version := fmt.Sprintf("crankplot-%.6x", hash.Sum(nil))
	index := fileReference.ReplaceAll(files[indexName], []byte("${0}"+version+"/"))
	previous, err := os.ReadFile(filepath.Join(folder, indexName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(filepath.Join(folder, version), 0o777); err != nil {
		return err
	}
	for name, data := range files {
		if name == indexName {
			continue
		}
		if err := os.WriteFile(filepath.Join(folder, version, name), data, 0o666); err != nil {
			return err
		}
	}
	if bytes.Equal(index, previous) {
		return nil
	}
	// The page comes last, so that it never names a file that is not there.
	err = os.WriteFile(filepath.Join(folder, indexName), index, 0o666)
	for _, name := range versionsIn(folder) {
		if err == nil && name != version && !bytes.Contains(previous, []byte(name)) {
			err = os.RemoveAll(filepath.Join(folder, name))
		}
	}
	return err
}
