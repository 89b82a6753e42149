package live

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// File is a file of the user's.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// openAnswer is what the file holds: an engine, a card, or an engine with its cards.
type openAnswer struct {
	Engine *openedEngine `json:"engine"`
	Cards  []card        `json:"cards"`
	// Workbook says that a card is one. A static site then loads the program that reads it.
	Workbook bool `json:"workbook,omitempty"`
	// Page holds the files of an archive's pageFolder.
	Page []File `json:"page,omitempty"`
}

type openedEngine struct {
	Name string `json:"name"` // of its file
	Text string `json:"text"`
}

// cylinderHeader tells an engine file that has been saved under another ending.
var cylinderHeader = regexp.MustCompile(`(?m)^\[\[?cylinder[].]`)

func hasEnding(name, ending string) bool { return strings.EqualFold(path.Ext(name), ending) }

// Drop has the page open a file at its start.
func (c *Config) Drop(path string) error {
	if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || info.Size() > maxFileBytes) {
		return fmt.Errorf("%s: the page opens files of at most %d MB, and no folders", path, maxFileBytes>>20)
	}
	data, err := os.ReadFile(path)
	c.dropped = append(c.dropped, File{baseName(path), data})
	return err
}

func (s *Server) dropped(context.Context, struct{}) ([]File, error) {
	return append([]File{}, s.config.dropped...), nil
}

func (s *Server) openFile(_ context.Context, q File) (a openAnswer, err error) {
	name := baseName(q.Name)
	a.Cards = []card{}
	switch {
	case len(q.Data) > maxFileBytes:
		err = fmt.Errorf("the page opens files of at most %d MB", maxFileBytes>>20)
	case hasEnding(name, ".zip"):
		a, err = s.unpack(q.Data)
	case hasEnding(name, ".toml") || (len(q.Data) <= enginefile.MaxSize && cylinderHeader.Match(q.Data)):
		a.Engine, err = newOpenedEngine(name, q.Data)
	default:
		a.addCard(name, q.Data, &s.cards)
	}
	if err != nil {
		return a, fmt.Errorf("%s: %w", name, err)
	}
	return a, nil
}

func (a *openAnswer) addCard(name string, data []byte, to *cardStore) {
	a.Cards = append(a.Cards, card{name, to.put(data)})
	a.Workbook = a.Workbook || bytes.HasPrefix(data, []byte("PK\x03\x04"))
}

func newOpenedEngine(name string, data []byte) (*openedEngine, error) {
	if len(data) > enginefile.MaxSize {
		return nil, fmt.Errorf("an engine file may have at most %d MB", enginefile.MaxSize>>20)
	}
	text, _, _ := enginefile.Edit(data, nil) // the page shows any fault beside the text
	return &openedEngine{name, string(text)}, nil
}

// unpack reads an archive such as bundleFile writes: one engine file, the
// cards that it names, and the page's own files.
func (s *Server) unpack(data []byte) (openAnswer, error) {
	a := openAnswer{Cards: []card{}}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return a, fmt.Errorf("it cannot be unpacked: %w", err)
	}
	engines := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool {
		return !hasEnding(f.Name, ".toml") || strings.HasPrefix(baseName(f.Name), ".") // as macOS adds them
	})
	if len(engines) != 1 {
		return a, fmt.Errorf("it holds %d engine files, and not one: unpack it, and open the files that you want",
			len(engines))
	}
	room := maxCardBytes
	read := func(f *zip.File) ([]byte, error) {
		r, err := f.Open()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.Name, err)
		}
		defer func() { _ = r.Close() }() // it is only read
		data, err := io.ReadAll(io.LimitReader(r, int64(room)+1))
		room -= len(data)
		if room < 0 {
			return nil, fmt.Errorf("it may unpack to at most %d MB", maxCardBytes>>20)
		}
		return data, err
	}
	text, err := read(engines[0])
	if err != nil {
		return a, err
	}
	a.Engine, err = newOpenedEngine(baseName(engines[0].Name), text)
	if err != nil {
		return a, err
	}
	_, values, fault := enginefile.Edit(text, nil)
	folder := path.Dir(cleanPath(engines[0].Name)) + "/"
	for _, f := range archive.File {
		c := card{Name: strings.TrimPrefix(cleanPath(f.Name), folder)}
		name, isOfPage := strings.CutPrefix(c.Name, pageFolder)
		// A text that is not TOML cannot say which cards it names.
		isCard := (fault != nil || isReferenced(c, values)) && len(a.Cards) < maxCards
		if f == engines[0] || f.FileInfo().IsDir() || (!isCard && !isOfPage) {
			continue
		}
		data, err := read(f)
		if err != nil {
			return a, err
		}
		if isOfPage {
			a.Page = append(a.Page, File{name, data})
		} else {
			a.addCard(c.Name, data, &s.cards)
		}
	}
	return a, nil
}

// namesFile reports whether a value of an engine file is the path of another file.
func namesFile(v enginefile.Value) bool { return strings.HasSuffix(v.Key, ".file") && !v.Table }

// isReferenced reports whether any of the values is the path of a card.
func isReferenced(c card, values []enginefile.Value) bool {
	return slices.ContainsFunc(values, func(v enginefile.Value) bool {
		return namesFile(v) && cardIndex([]card{c}, v.Text) == 0
	})
}
