package live

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing/fstest"
	"time"

	"github.com/crankplot/crankplot/kinematics/lru"
)

// The limits of the files that the page sends.
const (
	mostFileBytes = 20 << 20
	// mostCards and mostCardBytes bound those of one engine.
	mostCards     = 32
	mostCardBytes = 60 << 20
	// The shelf has room for the engine that is asked for and the last good one.
	shelfCards = 8 * mostCards
	shelfBytes = 2 * mostCardBytes
)

// errNotKept makes the page send its cards again.
var errNotKept = errors.New("the server no longer has this card: open it again")

// card is a file that the page has sent.
type card struct {
	Name string `json:"name"`
	ID   string `json:"id"` // follows from its content
}

// shelf keeps in memory the cards that were used last. Its zero value is ready.
type shelf struct {
	files lru.Cache[string, *fstest.MapFile] // by their IDs
	count atomic.Int64                       // of all that were ever put on it
}

// put keeps a file's content, and returns its ID.
func (s *shelf) put(data []byte) string {
	id := digest(data)
	if s.get(id) == nil {
		// The count, as a time of change, tells the cache of cards one content from another.
		file := &fstest.MapFile{Data: data, ModTime: time.Unix(s.count.Add(1), 0)}
		s.files.Put(id, file, len(data), shelfBytes, shelfCards)
	}
	return id
}

func (s *shelf) get(id string) *fstest.MapFile {
	file, _ := s.files.Get(id)
	return file
}

// openFunc opens a card by the name that an engine file gives it.
type openFunc = func(name string) (fs.File, error)

// opener returns a function that opens an engine's cards, and leaves any other name to others.
func (s *shelf) opener(cards []card, others openFunc) (openFunc, error) {
	if len(cards) > mostCards {
		return nil, fmt.Errorf("an engine may have at most %d cards on the page", mostCards)
	}
	files, size := make([]*fstest.MapFile, len(cards)), 0
	for i, c := range cards {
		files[i] = s.get(c.ID)
		if files[i] == nil {
			return nil, fmt.Errorf("%s: %w", c.Name, errNotKept)
		}
		size += len(files[i].Data)
	}
	if size > mostCardBytes {
		return nil, fmt.Errorf("the cards of an engine may have at most %d MB on the page", mostCardBytes>>20)
	}
	var takers sync.Map // the first name by which each card was opened
	return func(name string) (fs.File, error) {
		i := cardNamed(cards, name)
		if i < 0 {
			return others(name)
		}
		if first, _ := takers.LoadOrStore(i, slashed(name)); !strings.EqualFold(first.(string), slashed(name)) {
			return nil, fmt.Errorf("the page cannot tell it from %s, since it does not see folders: "+
				"give one of them another name", first)
		}
		return fstest.MapFS{"card": files[i]}.Open("card")
	}, nil
}

// cardNamed finds the card for a name in an engine file, or returns -1. A
// browser does not say in which folder a file lies.
func cardNamed(cards []card, name string) int {
	if i := slices.IndexFunc(cards, func(c card) bool { return c.Name == slashed(name) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(cards, func(c card) bool { return strings.EqualFold(c.Name, baseName(name)) })
}

// slashed returns a path of any system with slashes, and in its shortest form.
func slashed(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }

func baseName(name string) string { return path.Base(slashed(name)) }
