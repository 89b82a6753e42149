package png

import (
	"bytes"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
)

// bandsPerStrip is the number of bands that are compressed together. A band is a group of pixel rows that are
// painted at one time. The number must not depend on the number of cores, or the file's bytes would.
const bandsPerStrip = 4

// strip is a group of bands in compressed form. Its deflate blocks refer to nothing before them and end on a whole
// byte, so that strips can be compressed separately and then joined.
type strip struct {
	data []byte   // the deflate blocks
	sum  checksum // of the rows before compression
}

// compressionLevel returns the fastest level of compression that keeps a figure within
// 1.2 times the size that image/png gives it. The finer or wider a picture, the
// more of it is long runs of one colour, which the fast levels code poorly.
func compressionLevel(p *picture, dpi float64) int {
	if dpi > 350 || p.width > 2400 {
		return 7
	}
	return 1
}

// compress paints and compresses the picture's strips, on several cores.
func compress(p *picture, level int) ([]strip, error) {
	strips := make([]strip, (len(p.areasByBand)+bandsPerStrip-1)/bandsPerStrip)
	errs := make([]error, min(runtime.GOMAXPROCS(0), cap(idleDeflaters()), len(strips)))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for i := range errs {
		workers.Go(func() { errs[i] = compressStrips(p, level, strips, &taken) })
	}
	workers.Wait()
	return strips, errors.Join(errs...)
}

// compressStrips is the work of one goroutine. It takes the next strip, paints it and compresses it, until none is
// left. The goroutines share the counter of the strips that are taken.
func compressStrips(p *picture, level int, strips []strip, taken *atomic.Int64) error {
	d := <-idleDeflaters()
	defer func() { idleDeflaters() <- d }()
	var painter *bandPainter
	for {
		i := int(taken.Add(1)) - 1
		if i >= len(strips) {
			return nil
		}
		if painter == nil {
			painter = newBandPainter(p)
		}
		if err := d.start(level); err != nil {
			return err
		}
		for band := i * bandsPerStrip; band < min((i+1)*bandsPerStrip, len(p.areasByBand)); band++ {
			rows := painter.paintBand(band)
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
