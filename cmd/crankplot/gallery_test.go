package main

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
)

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestGalleryIsCurrent(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the gallery is drawn on amd64, and the last digits differ elsewhere")
	}
	t.Chdir("../../assets/gallery")
	page, folder := string(readFile(t, "README.md")), t.TempDir()
	for line := range strings.Lines(string(readFile(t, "gallery.go"))) {
		command, ok := strings.CutPrefix(strings.TrimSpace(line), "//go:generate crankplot ")
		if !ok {
			continue
		}
		command, name, _ := strings.Cut(command, " -o ")
		crankplot(t, append(strings.Fields(command), "-o", filepath.Join(folder, name))...)
		if !bytes.Equal(readFile(t, name), readFile(t, filepath.Join(folder, name))) {
			t.Errorf("%s is not current: run go generate ./...", name)
		}
		shown := strings.ReplaceAll(command, "../engines/", "")
		if !strings.Contains(page, "`crankplot "+shown+"`") || !strings.Contains(page, "("+name+")") {
			t.Errorf("the gallery's page does not show %s with its command, %s", name, shown)
		}
	}
	for _, name := range catalog.Names() {
		if !strings.Contains(page, "`crankplot "+name+" ") {
			t.Errorf("the gallery has no %s", name)
		}
	}
}
