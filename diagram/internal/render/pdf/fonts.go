package pdf

import (
	"bytes"
	"crypto/sha256"
	"maps"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

var postScriptNames = [...]string{
	typeface.Regular:   "LiberationSans",
	typeface.Bold:      "LiberationSans-Bold",
	typeface.Symbol:    "LiberationSerif-Italic",
	typeface.Serif:     "LiberationSerif",
	typeface.SerifBold: "LiberationSerif-Bold",
}

// fonts holds the characters that a document uses of each face.
type fonts [len(postScriptNames)]map[rune]bool

func (fs *fonts) use(face typeface.Face, text string) {
	if fs[face] == nil {
		fs[face] = map[rune]bool{}
	}
	for _, r := range text {
		fs[face][r] = true
	}
}

func (fs *fonts) characters(face typeface.Face) []rune { return slices.Sorted(maps.Keys(fs[face])) }

// embed gives fpdf the faces that are used.
func (fs *fonts) embed(f *fpdf.Fpdf) {
	for i, used := range fs {
		if face := typeface.Face(i); used != nil {
			f.AddUTF8FontFromBytes(family(face), "", narrowed(face, fs.characters(face)))
		}
	}
}

// family returns the name by which fpdf knows a face. With the "utf8" that
// fpdf puts before it, it is as long as the name that rename gives.
func family(face typeface.Face) string { return "sub" + strings.ToLower(postScriptNames[face]) }

// rename gives the fonts in a finished file the names that mark them as
// subsets, such as KQXBTA+LiberationSans, which fpdf cannot do. Print shops
// check for them, and they keep apart the subsets of several figures in one
// report. No byte moves, so the file's table of offsets stays right.
func (fs *fonts) rename(file []byte) {
	for i, used := range fs {
		if used == nil {
			continue
		}
		face := typeface.Face(i)
		sum := sha256.Sum256([]byte(family(face) + string(fs.characters(face))))
		tag := sum[:6]
		for j, b := range tag {
			tag[j] = 'A' + b%26
		}
		from, to := []byte(" /utf8"+family(face)+"\n"), " /"+string(tag)+"+"+postScriptNames[face]
		for at := bytes.Index(file, from); at >= 0; at = bytes.Index(file, from) {
			copy(file[at:], to)
		}
	}
}
