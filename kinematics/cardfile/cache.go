package cardfile

import (
	"sync"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
)

// Cache is for programs that read the same files again and again, as the page does.
// It keeps decoded card files, and the cards that were last made from them.
// A file is known by its name, size and time of change, so one Cache serves one
// folder. The zero value is ready to use, from several goroutines.
type Cache struct {
	tables lru[fileKey, *table.Table]
	cards  lru[string, cycles.Card] // by a print of everything on which a card depends
}

// cacheBytes bounds the tables, and again the cards. The latest always stays.
const cacheBytes = 128 << 20

// fileKey is one state of a file, and the way to decode it.
type fileKey struct {
	name          string
	form          table.Form
	size, changed int64
}

// lru keeps the values that were used last.
type lru[K comparable, V interface{ Size() int }] struct {
	mu      sync.Mutex
	entries []entry[K, V] // the latest first
}

type entry[K, V any] struct {
	key   K
	value V
	size  int
}

func (r *lru[K, V]) get(key K) (value V, ok bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for i, e := range r.entries {
		if e.key == key {
			copy(r.entries[1:], r.entries[:i])
			r.entries[0] = e
			return e.value, true
		}
	}
	return value, false
}

func (r *lru[K, V]) put(key K, value V) {
	latest := entry[K, V]{key, value, value.Size()}
	r.mu.Lock()
	defer r.mu.Unlock()
	kept, size := []entry[K, V]{latest}, latest.size
	for _, e := range r.entries {
		if e.key != key && size+e.size <= cacheBytes {
			kept = append(kept, e)
			size += e.size
		}
	}
	r.entries = kept
}
