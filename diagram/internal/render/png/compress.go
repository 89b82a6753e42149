package png

import (
	"bytes"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
)

// stripBands is the number of bands that are compressed in one go. It must not
// depend on the number of cores, or the file's bytes would.
const stripBands = 4

// strip is some rows of the picture as deflate blocks that refer to nothing
// before them and end on a whole byte, so that strips can be strung together.
type strip struct {
	data []byte
	sum  checksum // of the rows
}

// levelFor returns the fastest level of compression that keeps a figure within
// 1.2 times the size that image/png gives it. The finer or wider a picture, the
// more of it is long runs of one colour, which the fast levels code poorly.
func levelFor(p *picture, dpi float64) int {
	if dpi > 350 || p.width > 2400 {
		return 7
	}
	return 1
}

// compress paints and compresses the picture's strips, on several cores.
func compress(p *picture, level int) ([]strip, error) {
	strips := make([]strip, (len(p.bands)+stripBands-1)/stripBands)
	errs := make([]error, min(runtime.GOMAXPROCS(0), cap(idleDeflaters()), len(strips)))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for i := range errs {
		workers.Go(func() { errs[i] = compressStrips(p, level, strips, &taken) })
	}
	workers.Wait()
	return strips, errors.Join(errs...)
}

// compressStrips fills in strips until all are taken.
func compressStrips(p *picture, level int, strips []strip, taken *atomic.Int64) error {
	d := <-idleDeflaters()
	defer func() { idleDeflaters() <- d }()
	var painter *band
	for {
		i := int(taken.Add(1)) - 1
		if i >= len(strips) {
			return nil
		}
		if painter == nil {
			painter = newBand(p)
		}
		if err := d.start(level); err != nil {
			return err
		}
		for band := i * stripBands; band < min((i+1)*stripBands, len(p.bands)); band++ {
			rows := painter.paint(band)
			strips[i].sum.add(rows)
			if _, err := d.Write(rows); err != nil {
				return err
			}
		}
		if err := d.Flush(); err != nil {
			return err
		}
		strips[i].data = bytes.Clone(d.out.Bytes())
	}
}
