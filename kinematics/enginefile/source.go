package enginefile

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// MaxSize is the most bytes that an engine file may have.
const MaxSize = 1 << 20

// Source is the text of an engine file, with the means to open the card files that it names. A card file
// holds measured cylinder pressures (an indicator card) or torques.
type Source struct {
	// Name is what messages call the file.
	Name string
	// Text is the file's contents, in any common encoding.
	Text []byte
	// Open opens a card file by the name that the engine file gives. Card files are opened in no other way.
	Open func(name string) (fs.File, error)
	// Cache keeps the decoded card files from one Parse to the next. It may be nil.
	Cache *cardfile.Cache
	// Need says which of the engine's data, such as the bore or the speed, the caller is going to use. If the
	// file has errors, the keys that it lacks for these data are reported with them.
	Need engine.Data
}

// Cache keeps decoded card files between parses.
//
// Deprecated: use [cardfile.Cache], which is the same type.
type Cache = cardfile.Cache

// standardInput is the name that messages give to a file that is read from standard input.
const standardInput = "standard input"

// Read reads the engine file at a path, without parsing it; pass the result to Parse. The path "-" means
// stdin, and card files are then looked for in the working folder.
func Read(path string, stdin io.Reader) (Source, error) {
	src := Source{Name: standardInput, Open: opener(".")}
	if path != "-" {
		src = Source{Name: path, Open: opener(filepath.Dir(path))}
		f, err := os.Open(path)
		if err != nil {
			return Source{}, unreadableError(path, err)
		}
		defer func() { _ = f.Close() }() // it is only read
		stdin = f
	}
	text, err := io.ReadAll(io.LimitReader(stdin, MaxSize+1))
	if err != nil {
		return Source{}, unreadableError(src.Name, err)
	}
	src.Text = text
	return src, src.checkSize()
}

// Load reads and parses the engine file at a path, with its card files. Each of sets is a KEY=VALUE that
// changes one key, as the option --set does.
func Load(path string, sets ...string) (*File, error) {
	src, err := Read(path, os.Stdin)
	if err != nil {
		return nil, err
	}
	return Parse(src, sets)
}

// LoadFS is like Load, but reads the engine file and its card files from files.
func LoadFS(files fs.FS, name string, sets ...string) (*File, error) {
	text, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, unreadableError(name, err)
	}
	open := func(card string) (fs.File, error) {
		return files.Open(path.Join(path.Dir(name), strings.ReplaceAll(card, `\`, "/")))
	}
	return Parse(Source{Name: name, Text: text, Open: open}, sets)
}

// checkSize refuses a text of more than MaxSize bytes.
func (s Source) checkSize() error {
	if len(s.Text) > MaxSize {
		return &Error{
			File: s.Name,
			Reason: "an engine file may have at most 1 MB; measured data belong in a file of their own, " +
				"named in [cylinder.card]",
		}
	}
	return nil
}

// unreadableError returns the error for an engine file that cannot be opened or read.
func unreadableError(name string, err error) error {
	return &Error{File: name, Reason: textfile.WhyUnreadable(err), cause: err}
}

// opener returns a function for Source.Open, which looks for a relative path in folder.
func opener(folder string) func(string) (fs.File, error) {
	open := func(name string) (fs.File, error) {
		if !filepath.IsAbs(name) {
			name = filepath.Join(folder, name)
		}
		return textfile.Open(name)
	}
	return func(name string) (fs.File, error) {
		f, err := open(name)
		if err != nil && strings.Contains(name, `\`) { // the path was written on Windows
			return open(strings.ReplaceAll(name, `\`, "/"))
		}
		return f, err
	}
}
