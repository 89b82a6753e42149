package live

import (
	"errors"
	"fmt"
	"sync"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// maxComputedEngines is the size of the cache, which serves a few pages at once. Each needs the engine that it
// asks for, the last good one, and the one without its sets.
const maxComputedEngines = 12

// computedEngine is an engine that has been computed, with the figures last drawn of
// it. While the crank turns, these are not made again.
type computedEngine struct {
	// key is a hash of all that the engine was computed from. The server's cache finds the engine by it.
	key      string
	changes  engineChanges     // the page's changes that it was computed with
	loadOnce sync.Once         // computes it, however many requests ask at once
	source   enginefile.Source // with the changes' text and cards
	input    catalog.Input     // the engine's file and its analysis
	err      error             // why it could not be computed, or nil

	mu       sync.Mutex         // guards the pictures
	pictures map[string]picture // by the diagram's name
}

// isValid reports whether the engine could be computed.
func (computed *computedEngine) isValid() bool { return computed.err == nil }

// computeEngine computes a snapshot with some changes, unless that engine is cached. A fault in the engine is kept
// in the result, and is not returned as an error.
func (s *Server) computeEngine(base snapshot, changes engineChanges, model kinematics.Model) (*computedEngine, error) {
	src, err := s.applyChanges(base, changes)
	if err != nil {
		return nil, err
	}
	key := digest(fmt.Appendf(nil, "%q %s %v %t %q %q\n%s",
		src.Name, base.stamp, model, changes.Text != nil, changes.Sets, changes.Cards, src.Text))
	computed, ok := s.computedEngines.Get(key)
	if !ok {
		computed = &computedEngine{key: key, changes: changes, pictures: map[string]picture{}}
		s.computedEngines.Put(key, computed, 0, 0, maxComputedEngines) // only their number is bounded
	}
	computed.loadOnce.Do(func() {
		computed.source, computed.err = src, errors.New("this engine cannot be computed") // stays if Load does not return
		computed.input, computed.err = catalog.Load(src, changes.Sets, model)
	})
	return computed, nil
}

// applyChanges returns a snapshot's source with the text and the cards of some changes.
func (s *Server) applyChanges(base snapshot, changes engineChanges) (src enginefile.Source, err error) {
	src = base.source
	if changes.Text != nil {
		src.Text = []byte(*changes.Text)
	}
	src.Open, err = s.cards.opener(changes.Cards, src.Open)
	return src, err
}

// cachedPicture returns a diagram's cached picture if it has the tag, and else draws and caches a new one.
func (computed *computedEngine) cachedPicture(name, tag string, draw func() picture) picture {
	computed.mu.Lock()
	p := computed.pictures[name]
	computed.mu.Unlock()
	if p.tag == tag {
		return p
	}
	p = draw()
	p.tag = tag
	computed.mu.Lock()
	defer computed.mu.Unlock()
	computed.pictures[name] = p
	return p
}
