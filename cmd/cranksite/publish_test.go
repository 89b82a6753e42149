package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

func TestAnUpdateKeepsTheVersionBeforeIt(t *testing.T) {
	folder := t.TempDir()
	// script publishes a site, and returns the path of the script that its page names.
	script := func(content string) string {
		t.Helper()
		files := map[string][]byte{indexFileName: []byte(`<script src="main.js">`), "main.js": []byte(content)}
		if err := publish(folder, files); err != nil {
			t.Fatal(err)
		}
		page, _ := os.ReadFile(filepath.Join(folder, indexFileName))
		return filepath.Join(folder, string(regexp.MustCompile(`src="(.*)"`).FindSubmatch(page)[1]))
	}
	first, second, third := script("first"), script("second"), script("third")
	script("third") // writing the same site again is no update
	for path, want := range map[string]string{first: "", second: "second", third: "third"} {
		got, _ := os.ReadFile(path)
		if string(got) != want {
			t.Errorf("%s holds %q, want %q", path, got, want)
		}
	}
	entries, _ := os.ReadDir(folder)
	if len(entries) != 3 {
		t.Errorf("the site holds %v, want the page and two versions", entries)
	}
}
