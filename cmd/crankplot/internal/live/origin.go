package live

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

const (
	givenEngineID  = "file"   // the ID of the engine that was given on the command line
	pageOnlyPrefix = "own/"   // precedes the file name in the ID of an engine that exists only in the browser
	defaultExample = "simple" // the built-in engine that the web page starts with
	exampleForSets = "mill"   // replaces defaultExample if --set is given, since its file has the most keys
)

// errUnknownCard is the error for an indicator card (a file of measured pressures) that may not be opened: the web page
// has not sent it, and the original engine file does not name it.
var errUnknownCard = errors.New("the page has no such card: open it, or drop it on the page")

// engineOrigin is where an engine file's text comes from: a built-in example, the file that was given on the command
// line, or the web page itself.
type engineOrigin struct {
	id        string         // an example's name, givenEngineID, or pageOnlyPrefix with a file name
	path      string         // the file on disk, which is read again when it changes; empty if there is none
	cardCache cardfile.Cache // the indicator cards that have been read for this engine

	mu         sync.Mutex // guards the fields below
	lastGood   snapshot   // the last state that made a valid engine
	fault      error      // why the file on disk does not make an engine now, or nil
	namedCards []string   // the cards that the file on disk names, even if it is broken
	diskStamp  string     // a hash of the file on disk and its cards
}

// snapshot is one version of an engine file and its indicator cards that makes a valid engine.
type snapshot struct {
	source     enginefile.Source // the engine file; it can open only the cards that its text names
	text       []byte            // the engine file's text, in UTF-8
	engineName string            // the name that the text gives the engine
	stamp      string            // a hash that differs whenever the text or a card does
}

// newOrigins returns an origin for the engine of the command line, if there is one, and then one for each built-in
// example.
func newOrigins(c Config) ([]*engineOrigin, error) {
	var all []*engineOrigin
	if c.Given != nil {
		o := &engineOrigin{id: givenEngineID}
		if c.Path != "-" && isRegularFile(c.Path) {
			o.path = c.Path
		}
		if o.load(*c.Given); o.fault != nil {
			return nil, o.fault
		}
		all = append(all, o)
	}
	for _, name := range catalog.Examples() {
		src, err := catalog.Example(name)
		if err != nil {
			return nil, err
		}
		o := &engineOrigin{id: name}
		if o.load(src); o.fault != nil {
			return nil, o.fault
		}
		all = append(all, o)
	}
	return all, nil
}

// isRegularFile reports whether a path names an ordinary file, and not a folder or a pipe.
func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// findOrigin returns the origin with an ID. For an engine that only the page has, it makes an empty one.
func (s *Server) findOrigin(id string) (*engineOrigin, error) {
	if i := slices.IndexFunc(s.origins, func(o *engineOrigin) bool { return o.id == id }); i >= 0 {
		return s.origins[i], nil
	}
	if name, own := strings.CutPrefix(id, pageOnlyPrefix); own && name != "" {
		none := func(string) (fs.File, error) { return nil, errUnknownCard }
		src := enginefile.Source{Name: baseName(name), Open: none, Cache: &s.cardCache}
		return &engineOrigin{id: id, lastGood: snapshot{source: src}}, nil
	}
	return nil, fmt.Errorf("there is no engine %q", id)
}

// isPageOnly reports whether the engine's text exists only on the page.
func (o *engineOrigin) isPageOnly() bool { return strings.HasPrefix(o.id, pageOnlyPrefix) }

// current returns the latest snapshot that made a valid engine. If the file on disk has become invalid since, it also
// returns that error.
func (o *engineOrigin) current() (snapshot, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.path != "" {
		o.reloadIfChanged()
	}
	return o.lastGood, o.fault
}

// reloadIfChanged reads the file again if it or one of its cards has changed. The caller holds the lock.
func (o *engineOrigin) reloadIfChanged() {
	if !isRegularFile(o.path) { // opening a pipe would wait for a writer
		o.diskStamp, o.fault = "", fmt.Errorf("%s: there is no such file any more", o.path)
		return
	}
	src, err := enginefile.Read(o.path, nil)
	switch {
	case err != nil:
		o.diskStamp, o.fault = "", err
	case stampOf(src, o.namedCards) != o.diskStamp:
		o.load(src)
	}
}

// load computes the engine of a trusted text, which is an example or the file of the command line. It stores the result
// in lastGood, or the error in fault. It records the cards that the text names, since only those may be opened later.
func (o *engineOrigin) load(src enginefile.Source) {
	src.Cache = &o.cardCache
	var (
		mu    sync.Mutex
		named []string
	)
	recording := src
	recording.Open = func(name string) (fs.File, error) {
		mu.Lock()
		defer mu.Unlock()
		if !slices.Contains(named, name) {
			named = append(named, name)
		}
		return src.Open(name)
	}
	in, err := catalog.Load(recording, nil, kinematics.Exact)
	o.namedCards, o.diskStamp, o.fault = named, stampOf(src, named), err
	if err != nil {
		return
	}
	restricted := src
	restricted.Open = func(name string) (fs.File, error) {
		if !slices.Contains(named, name) {
			return nil, errUnknownCard
		}
		return src.Open(name)
	}
	o.lastGood = snapshot{source: restricted, text: in.File.Text(), engineName: in.File.Engine.Name, stamp: o.diskStamp}
}

// stampOf returns a hash of an engine file's text, and of the sizes and modification times of its indicator cards.
func stampOf(src enginefile.Source, cards []string) string {
	state := slices.Clone(src.Text)
	for _, name := range cards {
		f, err := src.Open(name)
		if err != nil {
			continue
		}
		if info, err := f.Stat(); err == nil {
			state = fmt.Appendf(state, "\x00%s %d %d", name, info.Size(), info.ModTime().UnixNano())
		}
		_ = f.Close() // it is only read
	}
	return digest(state)
}

// digest returns a short hash of the data, in hexadecimal.
func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:12])
}

// label returns the origin's name for the web page's menu of engines.
func (o *engineOrigin) label() string {
	current, _ := o.current()
	if o.id == givenEngineID {
		return filepath.Base(current.source.Name)
	}
	return current.engineName
}

// sourceRequest asks for an engine's text.
type sourceRequest struct {
	Origin string `json:"origin"` // the ID of an engineOrigin
}

// sourceResponse is an engine's text for the editor.
type sourceResponse struct {
	Text    string `json:"text"`    // the last text that made a valid engine
	Stamp   string `json:"stamp"`   // a hash that differs whenever the text or a card does
	Watched bool   `json:"watched"` // the file on disk may change, so the web page keeps asking for it
	Fault   string `json:"fault"`   // the error in the file on disk, if any
}

// source returns the present text of an example or of the given file.
func (s *Server) source(_ context.Context, request sourceRequest) (sourceResponse, error) {
	o, err := s.findOrigin(request.Origin)
	if err != nil {
		return sourceResponse{}, err
	}
	current, fault := o.current()
	response := sourceResponse{Text: string(current.text), Stamp: current.stamp, Watched: o.path != ""}
	if fault != nil {
		response.Fault = fault.Error()
	}
	return response, nil
}
