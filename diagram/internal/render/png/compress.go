package png

import (
	"bytes"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/flate"
)

const (
	// level is the fastest that keeps files near the size that image/png gives.
	level = 2
	// stripBands is the number of bands that are compressed in one go. It must
	// not depend on the number of cores, or the file's bytes would.
	stripBands = 4
	// maxWorkers bounds the memory on a machine with many cores.
	maxWorkers = 4
)

// strip is some rows of the picture as deflate blocks that refer to nothing
// before them and end on a whole byte, so that strips can be strung together.
type strip struct {
	data []byte
	sum  checksum // of the rows
}

// compress paints and compresses the picture's strips, on several cores.
func compress(p *picture) ([]strip, error) {
	strips := make([]strip, (len(p.bands)+stripBands-1)/stripBands)
	errs := make([]error, min(runtime.GOMAXPROCS(0), maxWorkers, len(strips)))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for i := range errs {
		workers.Go(func() { errs[i] = work(p, strips, &taken) })
	}
	workers.Wait()
	return strips, errors.Join(errs...)
}

// work fills in strips until all are taken.
func work(p *picture, strips []strip, taken *atomic.Int64) error {
	var data bytes.Buffer
	deflater, err := flate.NewWriter(&data, level)
	if err != nil {
		return err
	}
	painter := newBand(p)
	for {
		i := int(taken.Add(1)) - 1
		if i >= len(strips) {
			return nil
		}
		data.Reset()
		deflater.Reset(&data)
		for band := i * stripBands; band < min((i+1)*stripBands, len(p.bands)); band++ {
			rows := painter.paint(band)
			strips[i].sum.add(rows)
			if _, err := deflater.Write(rows); err != nil {
				return err
			}
		}
		if err := deflater.Flush(); err != nil {
			return err
		}
		strips[i].data = bytes.Clone(data.Bytes())
	}
}
