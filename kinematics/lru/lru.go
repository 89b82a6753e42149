// Package lru is a small cache that drops the values that were least recently used. It is meant for the
// reader of measured data and for the live web page.
package lru

import (
	"slices"
	"sync"
)

// Cache keeps values by their keys. Its zero value is ready to use, from several goroutines.
type Cache[K comparable, V any] struct {
	// mu guards the entries.
	mu sync.Mutex
	// entries are the kept values, with the most recently used first.
	entries []entry[K, V]
}

// entry is one value in the cache.
type entry[K comparable, V any] struct {
	// key is what the value is found by.
	key K
	// value is what Get returns.
	value V
	// size is the value's size as it was given to Put.
	size int
}

// Get returns the value that is kept for the key, and counts it as used.
func (c *Cache[K, V]) Get(key K) (value V, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	i := slices.IndexFunc(c.entries, func(e entry[K, V]) bool { return e.key == key })
	if i < 0 {
		return value, false
	}
	found := c.entries[i]
	copy(c.entries[1:], c.entries[:i])
	c.entries[0] = found
	return found.value, true
}

// Put stores a value of the given size, however large. It keeps as many older values as fit, the most
// recently used first, so that the sizes add up to at most maxSize and there are at most maxCount values.
func (c *Cache[K, V]) Put(key K, value V, size, maxSize, maxCount int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	kept, total := []entry[K, V]{{key, value, size}}, size
	for _, e := range c.entries {
		if e.key != key && total+e.size <= maxSize && len(kept) < maxCount {
			kept, total = append(kept, e), total+e.size
		}
	}
	c.entries = kept
}
