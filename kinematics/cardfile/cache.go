package cardfile

import (
	"slices"
	"sync"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
)

// Cache keeps decoded card files, and the cards that were last made from them.
// A file is known by its name, size and time of change, so one Cache serves one
// folder. The zero value is ready to use, from several goroutines.
type Cache struct {
	tables recent[fileKey, *table.Table]
	cards  recent[cardKey, cycles.Card]
}

// cacheBytes bounds the tables, and again the cards. The latest always stays.
const cacheBytes = 128 << 20

// fileKey is one state of a file, and the way to decode it.
type fileKey struct {
	name          string
	form          table.Form
	size, changed int64
}

// cardKey is everything on which a card depends.
type cardKey struct {
	file fileKey
	how  string
}

// recent keeps the values that were used last.
type recent[K comparable, V interface{ Size() int }] struct {
	mu      sync.Mutex
	entries []entry[K, V] // the latest first
}

type entry[K comparable, V interface{ Size() int }] struct {
	key   K
	value V
	size  int
}

func (r *recent[K, V]) get(key K) (value V, ok bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	i := slices.IndexFunc(r.entries, func(e entry[K, V]) bool { return e.key == key })
	if i < 0 {
		return value, false
	}
	found := r.entries[i]
	copy(r.entries[1:], r.entries[:i])
	r.entries[0] = found
	return found.value, true
}

func (r *recent[K, V]) put(key K, value V) {
	latest := entry[K, V]{key, value, value.Size()}
	r.mu.Lock()
	defer r.mu.Unlock()
	kept, size := []entry[K, V]{latest}, latest.size
	for _, e := range r.entries {
		if e.key != key && size+e.size <= cacheBytes {
			kept, size = append(kept, e), size+e.size
		}
	}
	r.entries = kept
}
