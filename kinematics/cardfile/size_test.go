package cardfile_test

import (
	"fmt"
	"io/fs"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

func BenchmarkRead(b *testing.B) {
	for _, n := range []float64{100_000, 1_000_000} {
		logged := noisy(sample(wave, 0, n*0.37, 0.37), 0, 0.02, 1)
		for _, c := range []struct {
			name string
			card func() string
		}{
			{"angle", func() string { return angleHeader + rows("%.2f,%.4f", wrapped(logged, 0, 360)) }},
			{"travel", func() string { return waveLoop(noisy(againstTravel(logged), 0.001, 0, 2)) }},
			{"units-in-cells", func() string { return "angle;p\n" + rows("%.2f°;%.4f bar", wrapped(logged, 0, 360)) }},
			{"time-and-pulses", func() string {
				return steadyRig.with(func(r *rig) { r.pressure, r.turns, r.noise = wave, n*r.step/360, 0.2 }).csv()
			}},
			{"one-cycle", func() string { return byAngle(sample(wave, 0, 360, 360/n)) }},
		} {
			b.Run(fmt.Sprintf("%s/%.0f", c.name, n), func(b *testing.B) {
				src := source(files{"card": c.card()})
				keys := map[string]string{"time-and-pulses": "mark_column=TDC"}[c.name]
				b.ReportAllocs()
				for b.Loop() {
					f, err := parse(src, keys)
					must(b, err)
					near(b, "mean pressure", head(f).MeanPressure(), waveMEP, 0.02)
				}
			})
		}
	}
}

// counted counts the bytes that are read from a file.
type counted struct {
	fs.File
	bytes *atomic.Int64
}

func (c counted) Read(p []byte) (int, error) {
	n, err := c.File.Read(p)
	c.bytes.Add(int64(n))
	return n, err
}

func TestCache(t *testing.T) {
	folder := fstest.MapFS{"card": {Data: []byte(table("angle,A [bara],B [bara]", 1, wave, times(2)))}}
	var bytes atomic.Int64
	src := enginefile.Source{Text: []byte(cylinder), Cache: new(cardfile.Cache),
		Open: func(name string) (fs.File, error) {
			f, err := folder.Open(name)
			return counted{f, &bytes}, err
		}}
	check := func(keys string, want float64) {
		f, err := parse(src, keys)
		if err != nil {
			t.Error(err)
			return
		}
		near(t, keys, head(f).MeanPressure(), want, 1e-4)
	}
	check("pressure_column=A", waveMEP)
	check("pressure_column=B", 2*waveMEP)
	bytes.Store(0)
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			check(fmt.Sprintf("pressure_column=B; cylinder.connecting_rod.length=%dmm", 300+i/2), 2*waveMEP)
			check("pressure_column=A; dead_centre=180", -waveMEP)
		})
	}
	if group.Wait(); bytes.Load() != 0 {
		t.Errorf("%d bytes were read again", bytes.Load())
	}
	folder["card"] = &fstest.MapFile{Data: []byte(table("angle,B [bara],A [bara]", 1, wave, times(2))),
		ModTime: time.Unix(1, 0)}
	check("pressure_column=A", 2*waveMEP)
}

// huge is a file that claims to be too large, and cannot be read.
type huge struct {
	fs.File
	fs.FileInfo
}

func (h huge) Stat() (fs.FileInfo, error) { return h, nil }
func (huge) Size() int64                  { return 513 << 20 }
func (huge) Mode() fs.FileMode            { return 0o644 }
func (huge) Close() error                 { return nil }

func TestCardBeyondTheLimit(t *testing.T) {
	src := enginefile.Source{Text: []byte(cylinder), Open: func(string) (fs.File, error) { return huge{}, nil }}
	if _, err := parse(src, ""); err == nil || !strings.Contains(err.Error(), "at most 512 MB") {
		t.Errorf("got %v", err)
	}
}
