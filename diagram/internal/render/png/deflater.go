package png

import (
	"bytes"
	"runtime"
	"sync"

	"github.com/klauspost/compress/flate"
)

// maxDeflaters is the greatest number of compressors that run at once. It bounds the memory on a machine with many
// cores.
const maxDeflaters = 4

// deflater is a compressor with its output. It takes over a megabyte of memory, so it is reused.
type deflater struct {
	*flate.Writer
	level int          // the level of compression that the Writer was made for
	out   bytes.Buffer // the compressed bytes of the current stream
}

// idleDeflaters returns the pool of deflaters that are not in use. All pictures that are being written share it,
// since more than one deflater per core would gain nothing.
var idleDeflaters = sync.OnceValue(func() chan *deflater {
	idle := make(chan *deflater, min(runtime.NumCPU(), maxDeflaters))
	for range cap(idle) {
		idle <- &deflater{}
	}
	return idle
})

// start discards the output so far, and begins a new stream at this level of compression.
func (d *deflater) start(level int) (err error) {
	d.out.Reset()
	if d.Writer != nil && d.level == level {
		d.Reset(&d.out)
		return nil
	}
	d.level = level
	d.Writer, err = flate.NewWriter(&d.out, level)
	return err
}
