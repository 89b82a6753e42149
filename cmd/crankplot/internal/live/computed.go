package live

import (
	"errors"
	"fmt"
	"sync"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// maxComputedEngines is the number of computed engines that the server caches. It is enough for a few browser tabs at
// once. Each tab needs three: the engine that it asks for, the last one without errors, and the one without its
// KEY=VALUE overrides.
const maxComputedEngines = 12

// computedEngine is an engine that has been computed, with the last picture of each of its diagrams. It is cached, so
// that only the pictures that show the crank angle are made again while the web page animates the crank.
type computedEngine struct {
	// key is a hash of all that the engine was computed from. The server's cache finds the engine by it.
	key      string
	changes  engineChanges     // the user's changes that it was computed with
	loadOnce sync.Once         // computes the engine only once, however many requests ask for it
	source   enginefile.Source // the engine file, with the user's edited text and indicator cards
	input    catalog.Input     // the engine's file and its analysis
	err      error             // why it could not be computed, or nil

	mu       sync.Mutex         // guards the pictures
	pictures map[string]picture // the last picture of each diagram, by the diagram's name
}

// isValid reports whether the engine could be computed.
func (computed *computedEngine) isValid() bool { return computed.err == nil }

// computeEngine computes the engine file in base with the user's changes, unless that engine is cached. The model is
// the formula for the inertia force. An error in the engine is not returned, but kept in the result's field err.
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

// applyChanges returns the engine file in base with the user's edited text and uploaded indicator cards, if there are
// any. It does not apply the KEY=VALUE overrides.
func (s *Server) applyChanges(base snapshot, changes engineChanges) (src enginefile.Source, err error) {
	src = base.source
	if changes.Text != nil {
		src.Text = []byte(*changes.Text)
	}
	src.Open, err = s.cards.opener(changes.Cards, src.Open)
	return src, err
}

// cachedPicture returns the cached picture of the named diagram if its tag, which identifies what it was drawn from,
// equals tag. Otherwise it calls draw, and caches the new picture.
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
