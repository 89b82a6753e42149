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

// File is a file that the user has opened on the web page, or that the web page saves.
type File struct {
	Name string `json:"name"` // without its folder
	Data []byte `json:"data"` // the content
}

// openResponse is what an opened file holds: an engine, an indicator card (a file of measured pressures), or an engine
// with its cards.
type openResponse struct {
	Engine *openedEngine `json:"engine"` // nil if the file is a card
	Cards  []cardRef     `json:"cards"`  // the cards, which the server now keeps in memory
	// HasWorkbook says that a card is an Excel workbook. A web page that runs without a server then loads the larger
	// WebAssembly program that can read workbooks.
	HasWorkbook bool `json:"workbook,omitempty"`
	// PageFiles holds the files of a ZIP archive that only the web page uses, such as the user's pictures.
	PageFiles []File `json:"page,omitempty"`
}

// openedEngine is an engine file that the user has opened.
type openedEngine struct {
	Name string `json:"name"` // the file's name
	Text string `json:"text"` // its content, in UTF-8
}

// cylinderHeader matches the header of a cylinder's TOML table. It identifies an engine file whose name does not end in
// .toml.
var cylinderHeader = regexp.MustCompile(`(?m)^\[\[?cylinder[].]`)

// hasEnding reports whether a file's name has an ending such as ".zip", in capitals or not.
func hasEnding(name, ending string) bool { return strings.EqualFold(path.Ext(name), ending) }

// AddStartFile reads a file that the web page is to open when it starts, as if the user had dropped the file on it.
func (c *Config) AddStartFile(path string) error {
	if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || info.Size() > maxFileBytes) {
		return fmt.Errorf("%s: the page opens files of at most %d MB, and no folders", path, maxFileBytes>>20)
	}
	data, err := os.ReadFile(path)
	c.startFiles = append(c.startFiles, File{baseName(path), data})
	return err
}

// startFiles returns the files that the web page is to open when it starts.
func (s *Server) startFiles(context.Context, struct{}) ([]File, error) {
	return append([]File{}, s.config.startFiles...), nil
}

// openFile reads a file that the web page has sent. The file may be a ZIP archive, an engine file or an indicator card.
func (s *Server) openFile(_ context.Context, request File) (response openResponse, err error) {
	name := baseName(request.Name)
	response.Cards = []cardRef{}
	switch {
	case len(request.Data) > maxFileBytes:
		err = fmt.Errorf("the page opens files of at most %d MB", maxFileBytes>>20)
	case hasEnding(name, ".zip"):
		response, err = s.unpack(request.Data)
	case hasEnding(name, ".toml") || (len(request.Data) <= enginefile.MaxSize && cylinderHeader.Match(request.Data)):
		response.Engine, err = newOpenedEngine(name, request.Data)
	default:
		response.addCard(name, request.Data, &s.cards)
	}
	if err != nil {
		return response, fmt.Errorf("%s: %w", name, err)
	}
	return response, nil
}

// addCard puts a card into the store, and adds it to the response.
func (a *openResponse) addCard(name string, data []byte, store *cardStore) {
	a.Cards = append(a.Cards, cardRef{name, store.put(data)})
	a.HasWorkbook = a.HasWorkbook || bytes.HasPrefix(data, []byte("PK\x03\x04"))
}

// newOpenedEngine decodes an engine file, or returns an error if it is too large.
func newOpenedEngine(name string, data []byte) (*openedEngine, error) {
	if len(data) > enginefile.MaxSize {
		return nil, fmt.Errorf("an engine file may have at most %d MB", enginefile.MaxSize>>20)
	}
	text, _, _ := enginefile.Edit(data, nil) // the page shows any fault beside the text
	return &openedEngine{name, string(text)}, nil
}

// unpack reads a ZIP archive of the user's saved work: one engine file, the indicator cards that it names, and the
// files that only the web page uses.
func (s *Server) unpack(data []byte) (openResponse, error) {
	response := openResponse{Cards: []cardRef{}}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return response, fmt.Errorf("it cannot be unpacked: %w", err)
	}
	engines := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool {
		return !hasEnding(f.Name, ".toml") || strings.HasPrefix(baseName(f.Name), ".") // as macOS adds them
	})
	if len(engines) != 1 {
		return response, fmt.Errorf("it holds %d engine files, and not one: unpack it, and open the files that you want",
			len(engines))
	}
	bytesLeft := maxCardBytes
	read := func(f *zip.File) ([]byte, error) {
		r, err := f.Open()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.Name, err)
		}
		defer func() { _ = r.Close() }() // it is only read
		data, err := io.ReadAll(io.LimitReader(r, int64(bytesLeft)+1))
		bytesLeft -= len(data)
		if bytesLeft < 0 {
			return nil, fmt.Errorf("it may unpack to at most %d MB", maxCardBytes>>20)
		}
		return data, err
	}
	text, err := read(engines[0])
	if err != nil {
		return response, err
	}
	response.Engine, err = newOpenedEngine(baseName(engines[0].Name), text)
	if err != nil {
		return response, err
	}
	_, values, fault := enginefile.Edit(text, nil)
	folder := path.Dir(cleanPath(engines[0].Name)) + "/"
	for _, f := range archive.File {
		c := cardRef{Name: strings.TrimPrefix(cleanPath(f.Name), folder)}
		name, isOfPage := strings.CutPrefix(c.Name, pageFolder)
		// A text that is not TOML cannot say which cards it names.
		isCard := (fault != nil || isReferenced(c, values)) && len(response.Cards) < maxCards
		if f == engines[0] || f.FileInfo().IsDir() || (!isCard && !isOfPage) {
			continue
		}
		data, err := read(f)
		if err != nil {
			return response, err
		}
		if isOfPage {
			response.PageFiles = append(response.PageFiles, File{name, data})
		} else {
			response.addCard(c.Name, data, &s.cards)
		}
	}
	return response, nil
}

// namesFile reports whether a value of an engine file is the path of another file.
func namesFile(v enginefile.Value) bool { return strings.HasSuffix(v.Key, ".file") && !v.Table }

// isReferenced reports whether any of an engine file's values is the path of the indicator card c.
func isReferenced(c cardRef, values []enginefile.Value) bool {
	return slices.ContainsFunc(values, func(v enginefile.Value) bool {
		return namesFile(v) && cardIndex([]cardRef{c}, v.Text) == 0
	})
}
