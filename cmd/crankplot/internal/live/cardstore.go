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

// These limit the files that the web page sends. A card is an indicator card: a file of measured cylinder pressures.
const (
	// maxFileBytes is the greatest size of one file.
	maxFileBytes = 20 << 20
	// maxCards and maxCardBytes are the greatest number and the greatest total size of one engine's cards.
	maxCards     = 32
	maxCardBytes = 60 << 20
	// maxStoredCards and maxStoredBytes are the greatest number and the greatest total size of the cards in a cardStore.
	// They leave room for two engines: the one that is asked for, and the last one without errors.
	maxStoredCards = 8 * maxCards
	maxStoredBytes = 2 * maxCardBytes
)

// errCardEvicted says that the store has dropped a card to make room. The web page then sends its cards again.
var errCardEvicted = errors.New("the server no longer has this card: open it again")

// cardRef refers to an indicator card's file that the page has sent, and that the cardStore keeps.
type cardRef struct {
	Name string `json:"name"` // the file's name
	ID   string `json:"id"`   // a hash of its content
}

// cardStore keeps in memory the most recently used indicator cards that the web page has sent. Its zero value is ready
// to use.
type cardStore struct {
	files       lru.Cache[string, *fstest.MapFile] // the cards' files, by their IDs
	storedCount atomic.Int64                       // how many files have ever been stored
}

// put keeps a file's content, and returns its ID.
func (s *cardStore) put(data []byte) string {
	id := digest(data)
	if s.get(id) == nil {
		// The count, as a time of change, tells the cache of cards one content from another.
		file := &fstest.MapFile{Data: data, ModTime: time.Unix(s.storedCount.Add(1), 0)}
		s.files.Put(id, file, len(data), maxStoredBytes, maxStoredCards)
	}
	return id
}

// get returns the file with an ID, or nil if the store does not have it.
func (s *cardStore) get(id string) *fstest.MapFile {
	file, _ := s.files.Get(id)
	return file
}

// openFunc opens a card by the name that an engine file gives it.
type openFunc = func(name string) (fs.File, error)

// opener returns a function that opens an engine's cards from the store. It passes any other name to openOther.
func (s *cardStore) opener(cards []cardRef, openOther openFunc) (openFunc, error) {
	if len(cards) > maxCards {
		return nil, fmt.Errorf("an engine may have at most %d cards on the page", maxCards)
	}
	files, size := make([]*fstest.MapFile, len(cards)), 0
	for i, c := range cards {
		files[i] = s.get(c.ID)
		if files[i] == nil {
			return nil, fmt.Errorf("%s: %w", c.Name, errCardEvicted)
		}
		size += len(files[i].Data)
	}
	if size > maxCardBytes {
		return nil, fmt.Errorf("the cards of an engine may have at most %d MB on the page", maxCardBytes>>20)
	}
	var openedAs sync.Map // the first name by which each card was opened
	return func(name string) (fs.File, error) {
		i := cardIndex(cards, name)
		if i < 0 {
			return openOther(name)
		}
		if first, _ := openedAs.LoadOrStore(i, cleanPath(name)); !strings.EqualFold(first.(string), cleanPath(name)) {
			return nil, fmt.Errorf("the page cannot tell it from %s, since it does not see folders: "+
				"give one of them another name", first)
		}
		return fstest.MapFS{"card": files[i]}.Open("card")
	}, nil
}

// cardIndex returns the index of the card that a path in an engine file refers to, or -1. If no card has the whole
// path, the file's name alone is compared, because a browser does not say in which folder a file lies.
func cardIndex(cards []cardRef, name string) int {
	if i := slices.IndexFunc(cards, func(c cardRef) bool { return c.Name == cleanPath(name) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(cards, func(c cardRef) bool { return strings.EqualFold(c.Name, baseName(name)) })
}

// cleanPath returns a Windows or Unix path with forward slashes, and in its shortest form.
func cleanPath(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }

// baseName returns the last element of a Windows or Unix path.
func baseName(name string) string { return path.Base(cleanPath(name)) }
