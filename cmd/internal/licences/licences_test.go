package licences

import (
	"strings"
	"testing"
)

func TestFontsAndLibrariesHaveTheirLicences(t *testing.T) {
	text, err := Gather("../../crankplot", "linux/amd64", "windows/amd64")
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"SIL OPEN FONT LICENSE", "The FreeType Project LICENSE", "Bigelow & Holmes", "The Go Authors",
		"github.com/ajstarks/svgo v", "github.com/xuri/excelize/v2 v", "github.com/inconshreveable/mousetrap v",
	} {
		if !strings.Contains(string(text), want) {
			t.Errorf("the licences lack %q", want)
		}
	}
	if strings.Contains(string(text), "chromedp") {
		t.Error("the licences name a library that only the tests use")
	}
}
