package diagram

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// The radii of a dial's rim, in mm, where its column is wide enough.
const (
	leastDial = 27 // whose hollow holds the dimensions
	usualDial = 29
	largeDial = 40
)

// A fixed height that squeezes a figure below these stretches takes parts away.
const (
	fairStretch = 0.75 // three dials then go without the unrolled openings
	lowStretch  = 0.5  // only the two ends' dials are left, and shrink with it
)

// dialRadius returns the radius of a dial that gives way to a fixed height.
func dialRadius(s *sheet.Sheet, radius float64) float64 {
	if s.Stretch < lowStretch {
		return s.Flex(leastDial / lowStretch)
	}
	return max(leastDial, s.Flex(radius))
}

// dials lays out a dial for each end, with the parts that go with them.
func (g andresen) dials(s *sheet.Sheet, unrolled bool) {
	s.Note(s.Say("andresen.dial_note", s.Lang.Symbol(g.Unit(s))))
	s.Note(s.Say("valve.table_note"))
	radius, rider := float64(usualDial), g.Train.Rider != nil
	if !s.Narrow && (!unrolled || g.Train.SingleActing) {
		radius = largeDial
	}
	var ends []func()
	for _, end := range g.Train.Ends() {
		ends = append(ends, func() { g.endDial(s, end, radius) })
	}
	keys := append(g.curveKeys(s), g.Keys(s)...)
	second := func() {}
	if rider && s.Stretch >= lowStretch {
		keys = append(keys, g.expansion().keys(s)...)
		second = func() { g.expansion().dial(s) }
	}
	key, table := func() { g.key(s) }, func() { s.Table(g.eventTable(s)) }
	legend, unroll := func() { s.Legend(keys...); s.Y += 2 }, func() { g.unroll(s, !s.Narrow) }
	inTurn, row := valvegear.InTurn, func(shares []float64, parts ...func()) { valvegear.Beside(s, shares, parts...) }

	switch {
	case s.Stretch < lowStretch:
		row(sheet.Evenly(len(ends)), ends...)
		legend()
	case s.Narrow: // two dials fill a column, and their rims give the events
		inTurn(append(ends, second, legend, key)...)()
		if unrolled && !rider && len(ends) == 1 {
			unroll()
		}
	case s.Landscape:
		g.dialsInARow(s, ends, second, unrolled)
		legend()
	case radius == largeDial:
		shares := []float64{0.63, 0.37}
		if rider {
			shares = []float64{0.54, 0.46}
		}
		if rider || len(ends) == 1 {
			row(shares, inTurn(ends...), inTurn(second, key, table))
			legend()
		} else {
			row(shares, inTurn(ends...), inTurn(key, table, legend))
		}
		if unrolled {
			unroll()
		}
	case !g.Plain(): // it has no key
		row(sheet.Evenly(2), ends...)
		row([]float64{0.44, 0.56}, table, legend)
		g.unrollSideBySide(s)
	case rider:
		row(sheet.Evenly(2), ends...)
		row(sheet.Evenly(2), second, inTurn(key, table))
		legend()
		if s.Stretch >= fairStretch {
			g.unrollSideBySide(s)
		}
	default:
		row(sheet.Evenly(2), ends...)
		legend()
		row([]float64{0.56, 0.44}, unroll, inTurn(key, table))
	}
}

// dialsInARow sets the dials side by side with one more part: the expansion
// valve's dial, or else the unrolled openings if they have room, or the key.
func (g andresen) dialsInARow(s *sheet.Sheet, ends []func(), expansion func(), unrolled bool) {
	const dialWidth, unrolledWidth, keyWidth = 77.0, 68.0, 42.0 // mm, with the gutter
	rest := s.Span() - dialWidth*float64(len(ends))
	last, width := func() { g.key(s) }, keyWidth
	if g.Train.Rider != nil {
		last, width = expansion, unrolledWidth
	} else if unrolled && rest >= unrolledWidth {
		last, width = func() { g.unroll(s, false) }, unrolledWidth
	}
	if rest < width {
		valvegear.Beside(s, sheet.Evenly(len(ends)), ends...)
		last()
		return
	}
	if g.Train.Rider != nil {
		width = dialWidth
	}
	valvegear.Beside(s, append(slices.Repeat([]float64{dialWidth}, len(ends)), width), append(ends, last)...)
}

// rimmed starts a dial under its heading and its scale of length.
func (g andresen) rimmed(s *sheet.Sheet, heading string, reach, radius float64) dial.Rimmed {
	s.Y += 1.5
	top := s.Take(0)
	s.Heading(heading)
	d := dial.NewRimmed(s, reach, dialRadius(s, radius))
	d.Box.Min.Y = top.Min.Y // labels may stand between the heading and the scale
	d.CornerScale(top, g.Unit(s))
	d.Frame()
	d.Concentric(g.mid, valvegear.MidPen(s), "mid-circle")
	if s.Marker == nil {
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, d.Rim(θ)) }
	}
	return d
}

// endDial draws one end's laps against the valve's curve.
func (g andresen) endDial(s *sheet.Sheet, end kinematics.End, radius float64) {
	d := g.rimmed(s, s.Say("andresen."+end.String()+"_end"), g.mid+g.Throw, radius)
	steam, exhaust := g.PortsOf(end)
	for _, p := range []valvegear.Port{exhaust, steam} {
		const overrun = 7 // degrees, so that the crossings are seen as such
		from, to := p.OpenBetween(g.Slide)
		if !p.Switches(g.Slide) { // show by how much the curve misses the lap
			from, to = from-30, to+30
		}
		g.opening(d.Dial, p)
		d.Arc(d.Origin, g.lapRadius(p)*d.Scale, dial.Bearing(from-overrun), min(360, dial.Span(from, to).Degrees()+2*overrun),
			p.LapPen(s), "curve lap-circle "+p.Classes())
	}
	g.valveCurve(d.Dial, valvegear.ValvePen())
	busy, ray := g.rim(d, end), g.rays.At(end)

	rayLabel := d.Label("*θ* = " + dial.Tenths(s, ray) + "\n*s* = " + g.Share(s, end, ray))
	rayLabel.Aside = s.EndName(end) + ": " + strings.Replace(rayLabel.Text, "\n", s.Say("figure.list"), 1)
	d.Pointer(ray, rayPen(), rayLabel)
	g.dimensionEnd(d.Hollow(), end)
	d.NameShaft()
	d.Rotation(append(busy, ray)...)
	d.Graduate()
}

func rayPen() plate.Pen { return ink.Pen(plate.Black, plate.Thin, nil) }

// rim names an end's phases, gives the piston's travel at each event, and
// returns the events' angles. Steam is admitted while both valves let it.
func (g andresen) rim(d dial.Rimmed, end kinematics.End) []kinematics.Angle {
	main, both := g.Timing(end), g.Train.Timing(end)
	steam, exhaust := g.PortsOf(end)
	event := func(phrase string, θ kinematics.Angle, from float64, pen plate.Pen) {
		share := g.Share(d.Sheet, end, θ)
		l := d.Label(d.Say("andresen.at_"+phrase, share))
		if !strings.HasPrefix(phrase, "cutoff") {
			l.Short = share
		}
		l.Aside = d.EndName(end) + ": " + d.Say("event."+strings.TrimSuffix(phrase, "_expansion")+"_label") + " " + share
		d.Event(θ, from, pen, l)
	}
	if g.Train.Rider != nil {
		event("cutoff_expansion", both.Cutoff, g.valveRadius(both.Cutoff), ink.Pen(d.Pens.Purple, ink.Light, nil))
	}
	if steam.Switches(g.Slide) {
		event("cutoff", main.Cutoff, g.lapRadius(steam), plate.Fine)
		event("admission", main.Admission, g.lapRadius(steam), plate.Fine)
	}
	if exhaust.Switches(g.Slide) && steam.Lap+exhaust.Lap > 0 { // else these are the cut-off and the admission again
		event("release", main.Release, g.lapRadius(exhaust), plate.Fine)
		event("compression", main.Compression, g.lapRadius(exhaust), plate.Fine)
	}

	bounds := []kinematics.Angle{both.Admission, both.Cutoff, both.Release, both.Compression}
	if !steam.Switches(g.Slide) { // what is shut in is compressed up to the dead centre
		bounds[0], bounds[1] = end.DeadCentre(), end.DeadCentre()
	}
	if !exhaust.Switches(g.Slide) {
		bounds[2], bounds[3] = end.DeadCentre()+180, end.DeadCentre()+180
		if exhaust.Opening(g.Slide, 0) > 0 {
			bounds = []kinematics.Angle{0, 0, 0, kinematics.Turn - 0.01}
		}
	}
	tints := []plate.Shading{d.Pens.Steam, {}, d.Pens.Exhaust, {Tint: d.Pens.Body()}}
	for i, name := range []string{"admission", "expansion", "exhaust", "compression"} {
		d.Phase(bounds[i], bounds[(i+1)%len(bounds)], tints[i], name+"-phase", d.Say("phase."+name), d.Say("phase."+name+"_short"))
	}
	return append(bounds, main.Cutoff)
}

// unitless takes the unit off a dimension's label, since a hollow is small.
func (g andresen) unitless(s *sheet.Sheet, l plate.Label) plate.Label {
	l.Text = strings.TrimSuffix(l.Text, "\u00a0"+s.Lang.Symbol(g.Unit(s)))
	return l
}

// dimensionEnd dimensions the displacement on the ray, the greatest opening to
// steam, the laps and the lead, each on a ray of its own.
func (g andresen) dimensionEnd(d dial.Dial, end kinematics.End) {
	const apart = 50 // degrees, for the labels in the hollow
	s, dead, ray := d.Sheet, end.DeadCentre(), g.rays.At(end)
	steam, exhaust := g.PortsOf(end)
	widest, _ := g.Extreme(steam.Sign)
	opening := steam.Opening(g.Slide, widest)
	if from, to, ever := steam.FullyOpen(g.Slide); ever {
		span := dial.Span(from, to)
		widest = dial.Clearest([]kinematics.Angle{widest, from + span/10, to - span/10}, apart/4, ray, g.Train.Timing(end).Cutoff)
	}
	busy := []kinematics.Angle{ray, widest, dead}
	gap := func(θ kinematics.Angle, a, b float64, l plate.Label, class string) {
		d.Gap(θ, a, b, g.unitless(s, l), class)
	}

	gap(ray, g.mid, g.valveRadius(ray), valvegear.Dimension(s, end, "*ξ*", g.ComputedLength(s, g.Side()*g.Shift(ray)), d.Box), "displacement")
	if opening > 0 {
		gap(widest, g.lapRadius(steam), g.radiusOf(steam.Sign*(steam.Lap+opening)),
			valvegear.Dimension(s, end, "*o*_{max}", g.SpecifiedLength(s, opening), d.Box), "greatest-opening")
	}
	for _, p := range []valvegear.Port{steam, exhaust} {
		θ := dial.Clearest(p.Within(g.Slide), apart, append(busy, dead+180)...)
		busy = append(busy, θ)
		gap(θ, g.mid, g.lapRadius(p), g.LapLabel(s, p, d.Box, false), "lap "+p.Classes())
	}
	l := d.Label(s.Say("valve.lead", g.ComputedLength(s, g.Lead(end))))
	l.Aside = s.EndName(end) + ": " + l.Text
	if math.Abs((ray - dead).Signed().Degrees()) < apart/5 { // the two would lie on each other
		s.Footer(l.Aside)
		return
	}
	gap(dead, g.lapRadius(steam), g.valveRadius(dead), l, "lead")
}
