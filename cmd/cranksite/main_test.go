package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The site itself is tested in a browser, with the live page.
func TestAnotherSiteIsNotOverwritten(t *testing.T) {
	page := filepath.Join(t.TempDir(), "index.html")
	if err := os.WriteFile(page, []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := writeSite(filepath.Dir(page))
	kept, _ := os.ReadFile(page)
	if err == nil || !strings.Contains(err.Error(), "holds other files") || string(kept) != "mine" {
		t.Errorf("the error is %v, and the page has become %.20q", err, kept)
	}
}
