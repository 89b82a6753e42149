package live

import (
	"errors"
	"fmt"
	"sync"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// maxStudies serves a few pages at once. Each needs the engine that it asks
// for, the last good one, and the one without its sets.
const maxStudies = 12

// study is an engine that has been computed, with the figures last drawn of
// it. While the crank turns, these are not made again.
type study struct {
	// key is a hash of all that the engine was computed from. The server's cache finds the study by it.
	key      string
	changes  changes
	loadOnce sync.Once
	source   enginefile.Source // with the changes' text and cards
	input    catalog.Input
	err      error

	mu       sync.Mutex
	pictures map[string]picture // by the diagram's name
}

func (st *study) isValid() bool { return st.err == nil }

// study computes a snapshot with some changes, unless that is done already. A
// fault in the engine is the study's, and no error.
func (s *Server) study(e snapshot, c changes, model kinematics.Model) (*study, error) {
	src, err := s.applyChanges(e, c)
	if err != nil {
		return nil, err
	}
	key := digest(fmt.Appendf(nil, "%q %s %v %t %q %q\n%s",
		src.Name, e.stamp, model, c.Text != nil, c.Sets, c.Cards, src.Text))
	st, ok := s.studies.Get(key)
	if !ok {
		st = &study{key: key, changes: c, pictures: map[string]picture{}}
		s.studies.Put(key, st, 0, 0, maxStudies) // only their number is bounded
	}
	st.loadOnce.Do(func() {
		st.source, st.err = src, errors.New("this engine cannot be computed") // stays if Load does not return
		st.input, st.err = catalog.Load(src, c.Sets, model)
	})
	return st, nil
}

// applyChanges returns a snapshot's source with the text and the cards of some changes.
func (s *Server) applyChanges(e snapshot, c changes) (src enginefile.Source, err error) {
	src = e.source
	if c.Text != nil {
		src.Text = []byte(*c.Text)
	}
	src.Open, err = s.cards.opener(c.Cards, src.Open)
	return src, err
}

// picture returns a diagram's kept picture if it has the tag, or else draws it.
func (st *study) picture(name, tag string, draw func() picture) picture {
	st.mu.Lock()
	p := st.pictures[name]
	st.mu.Unlock()
	if p.tag == tag {
		return p
	}
	p = draw()
	p.tag = tag
	st.mu.Lock()
	defer st.mu.Unlock()
	st.pictures[name] = p
	return p
}
