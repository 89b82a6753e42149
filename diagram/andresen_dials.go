package diagram

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// rimmed starts a dial under its heading, and returns it with the heading's row.
func (g andresen) rimmed(s *figure.Builder, heading string, reach, radius float64) (dial.Rimmed, geom.Box) {
	s.Y += 0.8
	top := s.Take(0)
	s.Heading(heading)
	d := dial.NewRimmed(s, reach, dialRadius(s, radius))
	d.Box.Min.Y = top.Min.Y // labels may stand between the heading and the scale
	d.Frame()
	d.Concentric(g.mid, valvegear.MidPen(s), "mid-circle")
	if s.Marker == nil {
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, d.Rim(θ)) }
	}
	return d, top
}

// endDial draws one end's laps against the valve's curve, and returns its scale.
func (g andresen) endDial(s *figure.Builder, end kinematics.End, radius float64) float64 {
	reach := g.mid + g.Throw
	if g.Train.Rider != nil && !s.Narrow { // so that one scale serves the third dial too
		reach = g.expansion().reach()
	}
	d, top := g.rimmed(s, s.Say("andresen."+end.String()+"_end"), reach, radius)
	// One scale serves both dials. It stands below the head end's exhaust, unless the ray ends there.
	out := dial.Outwards(g.rays.Head)
	switch taken := out.X > 0.1 && out.Y > 0.3; {
	case !taken && end == kinematics.HeadEnd:
		d.CornerScale(geom.Rect(top.Min.X, d.Box.Max.Y-dial.ScaleHeight, top.Max.X, d.Box.Max.Y), g.Unit(s))
	case taken && (end == kinematics.CrankEnd || g.Train.SingleActing):
		d.CornerScale(top, g.Unit(s))
	}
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
	if g.Train.Rider != nil {
		g.expansion().closingEdge(d.Dial, steam)
	}
	busy, ray := g.rim(d, end), g.rays.At(end)

	rayLabel := d.Label("*θ* = " + dial.Tenths(s, ray) + "\n*s* = " + g.Share(s, end, ray))
	rayLabel.Aside = s.EndName(end) + ": " + strings.Replace(rayLabel.Text, "\n", s.Say("figure.list"), 1)
	d.Pointer(ray, min(g.mid, g.valveRadius(ray)), rayPen(), rayLabel)
	g.dimensionEnd(d.Hollow(), end)
	d.NameShaft()
	d.Rotation(append(busy, ray)...)
	d.Graduate()
	return d.Scale
}

func rayPen() canvas.Pen { return ink.Pen(canvas.Black, canvas.Thin, nil) }

// rim names an end's phases, gives the piston's travel at each event, and
// returns the events' angles. Steam is admitted while both valves let it.
func (g andresen) rim(d dial.Rimmed, end kinematics.End) []kinematics.Angle {
	main, both := g.Timing(end), g.Train.Timing(end)
	steam, exhaust := g.PortsOf(end)
	event := func(phrase string, θ kinematics.Angle, from float64, pen canvas.Pen) {
		share := g.Share(d.Builder, end, θ)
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
		event("cutoff", main.Cutoff, g.lapRadius(steam), canvas.Fine)
		event("admission", main.Admission, g.lapRadius(steam), canvas.Fine)
	}
	if exhaust.Switches(g.Slide) && steam.Lap+exhaust.Lap > 0 { // else these are the cut-off and the admission again
		event("release", main.Release, g.lapRadius(exhaust), canvas.Fine)
		event("compression", main.Compression, g.lapRadius(exhaust), canvas.Fine)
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
	tints := []canvas.Shading{d.Pens.Steam, {}, d.Pens.Exhaust, {Tint: d.Pens.Body()}}
	for i, name := range []string{"admission", "expansion", "exhaust", "compression"} {
		d.Phase(bounds[i], bounds[(i+1)%len(bounds)], tints[i], name+"-phase", d.Say("phase."+name), d.Say("phase."+name+"_short"))
	}
	return append(bounds, main.Cutoff)
}

// unitless takes the unit off a dimension's label, since a hollow is small.
func (g andresen) unitless(s *figure.Builder, l canvas.Label) canvas.Label {
	l.Text = strings.TrimSuffix(l.Text, "\u00a0"+s.Lang.Symbol(g.Unit(s)))
	return l
}

// dimensionEnd dimensions the displacement on the ray, the greatest opening to
// steam, the laps and the lead, each on a ray of its own.
func (g andresen) dimensionEnd(d dial.Dial, end kinematics.End) {
	const apart = 50 // degrees, for the labels in the hollow
	s, dead, ray := d.Builder, end.DeadCentre(), g.rays.At(end)
	steam, exhaust := g.PortsOf(end)
	widest, _ := g.Extreme(steam.Sign)
	opening := steam.Opening(g.Slide, widest)
	if from, to, ever := steam.FullyOpen(g.Slide); ever {
		span := dial.Span(from, to)
		widest = dial.Clearest([]kinematics.Angle{widest, from + span/10, to - span/10}, apart/4, ray, g.Train.Timing(end).Cutoff)
	}
	busy := []kinematics.Angle{ray, dead}
	if g.Train.Rider != nil {
		widest, opening = g.expansion().widest(end)
		busy = append(busy, g.Train.Timing(end).Cutoff)
	}
	busy = append(busy, widest)
	gap := func(θ kinematics.Angle, a, b float64, l canvas.Label, class string) {
		d.Gap(θ, a, b, g.unitless(s, l), class)
	}

	lead := d.Label(s.Say("valve.lead", g.ComputedLength(s, g.Lead(end))))
	lead.Aside = s.EndName(end) + ": " + lead.Text
	if math.Abs((ray - dead).Signed().Degrees()) < apart/5 { // the two would lie on each other
		s.Footer(lead.Aside)
	} else {
		gap(dead, g.lapRadius(steam), g.valveRadius(dead), lead, "lead")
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
}
