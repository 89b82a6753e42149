package cardfile

import (
	"math"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/lru"
)

// Cache is for programs that read the same files again and again, as crankplot's web page does. It keeps decoded
// files, and the indicator cards (records of a cylinder's pressure) that were last made from them. A file is known
// by its name, size and time of change, so one Cache serves one folder. The zero value is ready to use, from
// several goroutines.
type Cache struct {
	// tables holds the columns that have been read from each file.
	tables lru.Cache[fileKey, *table.Table]
	// cards holds finished cards. The map's key is a text that lists everything on which a card depends.
	cards lru.Cache[string, cycles.Card]
}

// cacheBytes is the size limit, in bytes, of each of Cache.tables and Cache.cards. The newest entry of each is kept
// even if it exceeds the limit.
const cacheBytes = 128 << 20

// fileKey identifies one version of a file, together with the options by which it is decoded.
type fileKey struct {
	// name is the file's name as the options give it.
	name string
	// form says which sheet, rows and decimal separator were asked for.
	form table.Form
	// size is the file's length in bytes, and modifiedAt is the time of its last change in Unix nanoseconds.
	size, modifiedAt int64
}

// putInCache puts a table or a card into its part of the cache.
func putInCache[K comparable, V interface{ Size() int }](cache *lru.Cache[K, V], key K, value V) {
	cache.Put(key, value, value.Size(), cacheBytes, math.MaxInt)
}
