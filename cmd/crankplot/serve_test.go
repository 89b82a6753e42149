package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestADoubleClickServesThePage(t *testing.T) {
	card, archive := filepath.Join(t.TempDir(), "card.csv"), filepath.Join(t.TempDir(), "mill.zip")
	for _, c := range []struct {
		given []string
		want  string
	}{
		{nil, "serve --open"},
		{[]string{`C:\old\Mill.TOML`}, `serve --open C:\old\Mill.TOML`},
		{[]string{archive}, "serve --open --dropped=" + archive},
		{[]string{card, archive}, "serve --open --dropped=" + card + " --dropped=" + archive},
		{[]string{"serve", "--lang", "de"}, "serve --lang de"},
		{[]string{"report", card}, "report " + card},
	} {
		got := strings.Join(doubleClickArguments(c.given), " ")
		if got != c.want {
			t.Errorf("%q becomes %q, want %q", c.given, got, c.want)
		}
	}
}
