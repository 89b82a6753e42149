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
	pageOnlyPrefix = "own/"   // begins the ID of an engine that only the page has, before its file name
	defaultExample = "simple" // the example that the page starts with
	exampleForSets = "mill"   // is taken instead if --set is given, since it has the most keys
)

// errUnknownCard is the error for a card that the page has not sent, and that the given file does not name.
var errUnknownCard = errors.New("the page has no such card: open it, or drop it on the page")

// engineOrigin is where an engine's text comes from: an example, the given file, or
// the page itself.
type engineOrigin struct {
	id        string         // an example's name, givenEngineID, or pageOnlyPrefix with a file name
	path      string         // of a file that is read again when it changes; else empty
	cardCache cardfile.Cache // the cards that have been read for this engine

	mu         sync.Mutex // guards the fields below
	lastGood   snapshot   // the last state that made a valid engine
	fault      error      // why the file on disk does not make an engine now, or nil
	namedCards []string   // the cards that the file on disk names, even if it is broken
	diskStamp  string     // a hash of the file on disk and its cards
}

// snapshot is one state of an origin's text and cards that makes a valid engine.
type snapshot struct {
	source     enginefile.Source // it opens only the cards that its text names
	text       []byte            // of the source, in UTF-8
	engineName string            // the name that the text gives the engine
	stamp      string            // a hash that differs whenever the text or a card does
}

// newOrigins returns the given engine, if any, and then the examples.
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

// current returns the last good snapshot, and the fault of a later one.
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

// load computes the engine of a trusted text, which is an example or the given file. It records the cards that the
// text names, since only those may be opened later.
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

// stampOf returns a hash of a text, and of the sizes and times of its cards, which changes when any of them does.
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

// label names an origin in the page's list.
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
	Stamp   string `json:"stamp"`   // differs whenever the text or a card does
	Watched bool   `json:"watched"` // it may change, so the page asks again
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
