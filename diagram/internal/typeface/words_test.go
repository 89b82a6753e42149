package typeface

import (
	"errors"
	"io/fs"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestTheFontsHaveEveryGlyph(t *testing.T) {
	for _, code := range words.Codes() {
		var tables map[string]map[string]string
		text, err := fs.ReadFile(words.Files(), code+".toml")
		if err := errors.Join(err, toml.Unmarshal(text, &tables)); err != nil {
			t.Fatal(err)
		}
		for table, phrases := range tables {
			for name, phrase := range phrases {
				for _, face := range []Face{Regular, Bold} {
					for _, run := range Set(phrase, face, 8).Runs {
						for _, r := range run.Text {
							if r != '\n' && !run.Face.Has(r) {
								t.Errorf("%s: %s.%s: no glyph for %q", code, table, name, r)
							}
						}
					}
				}
			}
		}
	}
}
