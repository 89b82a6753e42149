package main

import (
	"strings"
	"testing"
)

func TestADoubleClickServesThePage(t *testing.T) {
	for given, want := range map[string]string{
		"":                 "serve --open --port 0",
		`C:\old\Mill.TOML`: `serve --open --port 0 C:\old\Mill.TOML`,
		"serve --lang de":  "serve --lang de",
		"example":          "example",
	} {
		if got := strings.Join(clickedArguments(strings.Fields(given)), " "); got != want {
			t.Errorf("%q becomes %q, want %q", given, got, want)
		}
	}
}
