package png

import (
	"bytes"
	"runtime"
	"sync"

	"github.com/klauspost/compress/flate"
)

// maxDeflaters bounds the memory on a machine with many cores.
const maxDeflaters = 4

// deflater is a compressor with its output. It takes over a megabyte.
type deflater struct {
	*flate.Writer
	level int
	out   bytes.Buffer
}

// idleDeflaters lends the process's deflaters to all the pictures that are
// being written, since more than one to a core would gain nothing.
var idleDeflaters = sync.OnceValue(func() chan *deflater {
	idle := make(chan *deflater, min(runtime.NumCPU(), maxDeflaters))
	for range cap(idle) {
		idle <- &deflater{}
	}
	return idle
})

// start begins a new stream.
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
