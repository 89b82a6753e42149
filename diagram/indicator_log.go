package diagram

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// AgainstLogVolume makes Indicator draw log p against log V, with the exponents
// of compression and expansion. It needs the clearance.
const AgainstLogVolume = AgainstVolume + 1

// logCard is one end's card against the volume, with its fitted lines.
type logCard struct {
	end   kinematics.End
	track geom.Track
	unit  float64 // the swept volume, or 1 if the bore is not known
	lines []fittedLine
}

type fittedLine struct {
	name string
	indicator.Polytrope
	found bool
}

// logarithmic fits the cards, and returns what draws log p against log V.
func (d cards) logarithmic() (func(*figure.Builder, float64), error) {
	t := d.train
	d.against = AgainstTravel
	var all []logCard
	for _, end := range t.Ends() {
		space, card := t.Space(end), t.Cards.At(end)
		if !(space.Clearance > 0) {
			return nil, &kinematics.InputError{Key: "clearance", Reason: fmt.Sprintf(
				`log p against log V needs the clearance, and the %s end has none: give clearance = "6 %%" or compression_ratio = "10:1" under [cylinder]`, end)}
		}
		one := logCard{end: end, unit: cmp.Or(t.SweptVolume(end), 1)}
		one.track = d.track(end, card).Map(func(p geom.Point) geom.Point {
			return geom.Pt((end.Share(p.X/t.Stroke)+space.Clearance)*one.unit, p.Y)
		})
		if !(one.track.Bounds().Min.Y > 0) {
			return nil, fmt.Errorf("log p against log V needs absolute pressures above zero, and the %s end's card falls to zero or below: check its unit, or peg it", end)
		}
		compression, found := space.Compression(card)
		one.lines = append(one.lines, fittedLine{"compression", compression, found})
		expansion, found := space.Expansion(card)
		one.lines = append(one.lines, fittedLine{"expansion", expansion, found})
		all = append(all, one)
	}
	return func(s *figure.Builder, atmosphere float64) { d.drawLog(s, all, atmosphere) }, nil
}

// drawLog gives each end a chart: against the volume, their cards would coincide.
func (d cards) drawLog(s *figure.Builder, all []logCard, atmosphere float64) {
	pressures, volumes := []geom.Box{figure.Levels(atmosphere)}, []geom.Box{}
	for _, one := range all {
		b := one.track.Bounds()
		pressures, volumes = append(pressures, b), append(volumes, figure.Levels(b.Min.X, b.Max.X))
	}
	x, y := s.Axis("volume", units.Volume, volumes...), s.Axis("pressure", units.Pressure, pressures...)
	if !d.train.Knows(engine.DataBore) {
		x.Name, x.Symbol, x.Unit = s.Say("indicator.volume_ratio"), s.Say("indicator.volume_ratio_symbol"), units.Unit{}
	}
	draw := func(i int) {
		if len(all) > 1 {
			s.Y += 1.5
			s.Heading(s.EndName(all[i].end))
		}
		x.Log, y.Log = true, true
		c := s.Charts(figure.Stack{X: x, Panels: []figure.Panel{{Y: y, Height: s.PanelHeight(92)}}})[0]
		d.drawLogCard(s, c, all[i])
		drawAtmosphere(s, c, math.Log10(atmosphere))
	}
	if !s.Narrow {
		s.Columns(figure.Evenly(len(all)), draw)
		return
	}
	for i := range all {
		draw(i)
	}
}

func (d cards) drawLogCard(s *figure.Builder, c chart.Chart, one logCard) {
	space := d.train.Space(one.end)
	place := func(volume, p float64) geom.Point { return c.At(chart.Log(geom.Pt(volume*one.unit, p))) }
	atAngle := func(θ kinematics.Angle, p float64) geom.Point { return place(space.Share(θ)+space.Clearance, p) }
	points := c.Trace(one.track.Map(chart.Log))
	curve := c.Line(append(points, points[0]), s.Pens.Gas, "curve pressure "+one.end.String()+"-end")
	if d.train.Gauge == nil {
		c.Flow(curve, 0.3)
		c.Flow(curve, 0.75)
	}
	d.markPeak(s, c, one.end, c.Box, atAngle)
	if gross, pumping, ok := d.train.GrossMeanPressure(one.end); ok && d.train.SingleActing {
		s.Footer(s.Say("indicator.gross", s.Lang.Quantity(gross, c.Y.Unit)), s.Say("indicator.pumping", s.Lang.Quantity(pumping, c.Y.Unit)))
	}
	for i, line := range one.lines {
		name := s.Say("indicator." + line.name)
		if !line.found {
			if !d.train.SingleActing {
				name += " (" + s.EndName(one.end) + ")"
			}
			s.Note(s.Say("indicator.no_line", name))
			continue
		}
		at := func(volume float64) geom.Point { return place(volume, line.Pressure(volume)) }
		// The line runs on over the whole stroke, so that it shows where the card leaves it.
		pen := ink.Pen(s.Pens.Vermilion, canvas.Thin, nil)
		for _, part := range geom.Clip([]geom.Point{at(space.Clearance), at(1 + space.Clearance)}, c.Box) {
			c.Line(part, pen, "curve polytrope "+line.name)
		}
		from, to := at(line.From), at(line.To)
		c.Ring(from, pen.Color, "point")
		c.Ring(to, pen.Color, "point")
		s.Key(canvas.Key{Text: s.Say("indicator.fitted"), Pen: pen})

		// The label stands outside the loop: an engine's expansion is its upper edge.
		toward := geom.Pt(1, -1)
		if (i == 0) == (d.train.MeanPressure.At(one.end) > 0) {
			toward = toward.Mul(-1)
		}
		l := canvas.Label{Text: s.Say("indicator.exponent", name, s.Lang.Fixed(line.Exponent, 2)), Ink: pen.Color, Within: c.Box}
		l.Aside = strings.ReplaceAll(l.Text, "\n", " ")
		c.LabelLed(from.Lerp(to, 0.5), toward, l)
	}
	if one.end == kinematics.HeadEnd {
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
			to = atAngle(θ, d.train.Cards.Head.Pressure(θ))
			return geom.Pt(to.X, c.Box.Max.Y), to
		}
	}
}
