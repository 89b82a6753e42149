package diagram

import (
	"io"
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

func init() { readBack("Notches", readBackNotches) }

func readBackNotches(p proof) {
	var english *words.Language
	for _, a := range []*engine.Analysis{reversing(p, "walschaerts"), reversing(p, "stephenson", crossedRods...)} {
		t, r := a.Trains[0], p.whole(Notches(a, Options{Panels: "all"}))
		share := func(kind indicator.EventKind) func(valve.Slide, kinematics.End) float64 {
			return func(v valve.Slide, end kinematics.End) float64 {
				if !v.Occurs(end, kind) {
					return math.NaN()
				}
				return 100 * t.Space(end).Share(v.Timing(end).At(kind))
			}
		}
		// holds reads a curve of each side at its points and half-way between them.
		holds := func(classes string, panel int, truth func(valve.Slide) float64) {
			scales := r.scales(panel)
			for _, side := range []float64{-1, 1} {
				line := r.take("curve " + classes).Lines[0]
				r.near(classes+": its last notch", line[len(line)-1].X, scales(side, 0).X, onPaper)
				for i := 0; i < 2*len(line)-1; i += 3 {
					at := line[i/2].Lerp(line[(i+1)/2], 0.5)
					notch := (at.X - scales(0, 0).X) / (scales(1, 0).X - scales(0, 0).X)
					v, err := t.Valve.AtNotch(side * max(1e-9, min(1, side*notch)))
					if err != nil {
						p.Fatal(err)
					}
					r.near(classes, at.Y, scales(0, truth(v)).Y, []float64{onPaper, 0.25}[i%2])
				}
			}
		}
		for _, q := range []struct {
			name  string
			panel int
			of    func(valve.Slide, kinematics.End) float64
		}{
			{"cutoff", 0, share(indicator.Cutoff)},
			{"release", 2, share(indicator.Release)},
			{"compression", 2, share(indicator.Compression)},
			{"opening", 3, func(v valve.Slide, end kinematics.End) float64 { return 1000 * v.PortOpening(end) }},
			{"lead", 3, func(v valve.Slide, end kinematics.End) float64 { return 1000 * v.Lead(end) }},
		} {
			for _, end := range kinematics.BothEnds() {
				holds(q.name+" "+end.String()+"-end", q.panel, func(v valve.Slide) float64 { return q.of(v, end) })
			}
			if q.panel < 3 {
				holds("inequality "+q.name, 1, func(v valve.Slide) float64 {
					return q.of(v, kinematics.HeadEnd) - q.of(v, kinematics.CrankEnd)
				})
			}
		}
		height := func(panel int) float64 { return r.scales(panel)(0, 0).Y - r.scales(panel)(0, 1).Y }
		r.says("magnified " + english.Number(height(1)/height(0), 2) + " times")

		v, err := t.Valve.Design(t.Crank(), valve.Demand{Cutoff: kinematics.Both(0.3)})
		if err != nil {
			p.Fatal(err)
		}
		nearest := math.Inf(1)
		for _, ring := range r.all("point") {
			nearest = min(nearest, ring.Arc.Centre.Dist(r.scales(0)(v.Notch, 30)))
		}
		r.near("the ring at 30 %", nearest, 0, 0.05)
		notch := "+" + english.Fixed(v.Notch, 2)
		r.says("\n"+notch+"\n", "needs notch "+notch+" in forward gear")
		if t.Valve.Link.Name() == "stephenson" {
			r.says("breaks off")
		}
	}
}

func BenchmarkNotches(b *testing.B) {
	for _, name := range []string{"stephenson", "walschaerts"} {
		a := reversing(b, name)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				f, err := Notches(a, Options{})
				if err != nil || f.WriteSVG(io.Discard) != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
