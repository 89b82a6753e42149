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
	givenEngineID  = "file" // stands for the given engine among the examples' names
	pageOnlyPrefix = "own/" // comes before the file name of an engine that only the page has
	defaultExample = "simple"
	fullestExample = "mill" // it has the most keys for --set to change
)

var errUnknownCard = errors.New("the page has no such card: open it, or drop it on the page")

// origin is where an engine's text comes from: an example, the given file, or
// the page itself.
type origin struct {
	id        string
	path      string // of a file that is read again; else empty
	cardCache cardfile.Cache

	mu         sync.Mutex
	lastGood   snapshot
	fault      error    // why the file on disk is not the good snapshot
	namedCards []string // the cards that the file on disk names, even if it is broken
	diskStamp  string   // the stamp of the file on disk
}

// snapshot is one state of an origin that makes an engine.
type snapshot struct {
	source enginefile.Source // it opens only the cards that its text names
	text   []byte            // of the source, in UTF-8
	name   string            // the engine's
	stamp  string            // differs whenever the text or a card does
}

// newOrigins returns the given engine, if any, and then the examples.
func newOrigins(c Config) ([]*origin, error) {
	var all []*origin
	if c.Given != nil {
		o := &origin{id: givenEngineID}
		if c.Path != "-" && isRegular(c.Path) {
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
		o := &origin{id: name}
		if o.load(src); o.fault != nil {
			return nil, o.fault
		}
		all = append(all, o)
	}
	return all, nil
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (s *Server) origin(id string) (*origin, error) {
	if i := slices.IndexFunc(s.origins, func(o *origin) bool { return o.id == id }); i >= 0 {
		return s.origins[i], nil
	}
	if name, own := strings.CutPrefix(id, pageOnlyPrefix); own && name != "" {
		none := func(string) (fs.File, error) { return nil, errUnknownCard }
		src := enginefile.Source{Name: baseName(name), Open: none, Cache: &s.cardCache}
		return &origin{id: id, lastGood: snapshot{source: src}}, nil
	}
	return nil, fmt.Errorf("there is no engine %q", id)
}

func (o *origin) isPageOnly() bool { return strings.HasPrefix(o.id, pageOnlyPrefix) }

// current returns the last good snapshot, and the fault of a later one.
func (o *origin) current() (snapshot, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.path != "" {
		o.reloadIfChanged()
	}
	return o.lastGood, o.fault
}

func (o *origin) reloadIfChanged() {
	if !isRegular(o.path) { // opening a pipe would wait for a writer
		o.diskStamp, o.fault = "", fmt.Errorf("%s: there is no such file any more", o.path)
		return
	}
	src, err := enginefile.Read(o.path, nil)
	switch {
	case err != nil:
		o.diskStamp, o.fault = "", err
	case stamp(src, o.namedCards) != o.diskStamp:
		o.load(src)
	}
}

// load reads a text that the user vouches for, and so learns which cards may
// be opened.
func (o *origin) load(src enginefile.Source) {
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
	o.namedCards, o.diskStamp, o.fault = named, stamp(src, named), err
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
	o.lastGood = snapshot{source: restricted, text: in.File.Text(), name: in.File.Engine.Name, stamp: o.diskStamp}
}

// stamp tells one state of a text and its cards from another.
func stamp(src enginefile.Source, cards []string) string {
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
func (o *origin) label() string {
	e, _ := o.current()
	if o.id == givenEngineID {
		return filepath.Base(e.source.Name)
	}
	return e.name
}

type sourceQuestion struct {
	Origin string `json:"origin"`
}

// sourceAnswer is an engine's text for the editor.
type sourceAnswer struct {
	Text    string `json:"text"`
	Stamp   string `json:"stamp"`
	Watched bool   `json:"watched"` // it may change, so the page asks again
	Fault   string `json:"fault"`   // of the file on disk
}

func (s *Server) source(_ context.Context, q sourceQuestion) (sourceAnswer, error) {
	o, err := s.origin(q.Origin)
	if err != nil {
		return sourceAnswer{}, err
	}
	e, fault := o.current()
	a := sourceAnswer{Text: string(e.text), Stamp: e.stamp, Watched: o.path != ""}
	if fault != nil {
		a.Fault = fault.Error()
	}
	return a, nil
}
