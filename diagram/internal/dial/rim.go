package dial

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
)

// The parts of a rim, in mm.
const (
	bandWidth = 3.3 // holds a line of small type
	bandGap   = 2.2 // between the drawing and the band: an arrow's head, and air behind it
	tickMinor = 0.6
	tickMajor = 1.2
)

// Rimmed is a dial within a band that names the phases of a turn.
type Rimmed struct{ Dial }

// NewRimmed takes the room for a dial whose drawing has a reach about the
// shaft. On paper its radius is as given, in mm, if the column is wide enough.
func NewRimmed(s *figure.Builder, reach, radius float64) Rimmed {
	// In mm. One line of a label stands beside; two stand below, or above, where
	// they reach into a heading's row.
	beside, above, below := 10.0, 6.0, 9.2
	if s.Narrow { // labels have one line there
		above, below = 3.4, 6.6
	}
	radius = min(s.Span()/2-beside, radius)
	d := Dial{Builder: s, Scale: (radius - bandWidth - bandGap) / reach, Box: s.Take(above + 2*radius + below)}
	d.Origin, d.Rim = geom.Pt(d.Box.Centre().X, d.Box.Min.Y+above+radius), Constant(radius/d.Scale)
	return Rimmed{d}
}

// inner returns the radius of the band's inner edge.
func (d Rimmed) inner() float64 { return d.Rim(0) - bandWidth/d.Scale }

// Frame draws the band, the line of stroke and the shaft.
func (d Rimmed) Frame() {
	d.Circle(d.Origin, d.Rim(0)*d.Scale, ink.Pen(canvas.Black, canvas.Thin, nil), "rim")
	d.Circle(d.Origin, d.inner()*d.Scale, canvas.Fine, "rim")
	d.Guide(d.Pens.Centre, "centre-line", d.At(0, d.inner()), d.At(180, d.inner()))
	d.Ring(d.Origin, canvas.Black, "shaft")
}

// NameShaft letters the shaft, if the labels asked for so far leave room beside it.
func (d Rimmed) NameShaft() {
	const reach = 4.5 // mm
	d.LabelPoint(d.Origin, geom.Pt(1, 1), canvas.Label{Text: "O", Within: figure.Around(d.Origin, reach, d.Box), Optional: true})
}

// Hollow returns the dial with its labels kept inside the band.
func (d Rimmed) Hollow() Dial {
	const share = 0.8 // a square of it reaches no label's room beyond the band
	d.Box = geom.Bounds(d.Origin).Grow(share * d.inner() * d.Scale)
	return d.Dial
}

// Phase tints the band from one angle onwards to another, and writes the first
// of the names into it that fits.
func (d Rimmed) Phase(from, to kinematics.Angle, tint canvas.Shading, class string, names ...string) {
	sweep, radius := Span(from, to), d.Rim(0)*d.Scale-bandWidth/2
	if sweep < 1e-3 || sweep > kinematics.Turn-1e-3 {
		return
	}
	d.TintAround(scene.Arc{Centre: d.Origin, Radius: radius, Start: Bearing(from), Sweep: sweep.Degrees()}, bandWidth, tint.Tint, "phase "+class)
	d.Ticks([][]geom.Point{{d.At(from, d.inner()), d.At(from, d.Rim(0))}, {d.At(to, d.inner()), d.At(to, d.Rim(0))}})
	if len(names) == 0 {
		return
	}
	middle := from + sweep/2
	if i := slices.IndexFunc(names, func(name string) bool { return d.Measure(name)+1 < sweep.Radians()*radius }); i >= 0 {
		d.EngraveAround(names[i], d.Origin, radius, Bearing(middle), "phase-name "+class)
		return
	}
	d.LabelInside(d.At(middle, radius/d.Scale), Outwards(middle), d.OptionalLabel(names[0]))
}

// Event draws the ray from a radius up to the band and on beyond it, and labels its end.
func (d Rimmed) Event(θ kinematics.Angle, from float64, pen canvas.Pen, l canvas.Label) {
	d.Segment(d.At(θ, from), d.At(θ, d.inner()), pen, "event-ray")
	d.Segment(d.At(θ, d.Rim(θ)), d.tip(θ), ink.Pen(pen.Color, canvas.Medium, nil), "event-ray")
	d.LabelPoint(d.tip(θ), Outwards(θ), d.flattened(θ, l))
}

// flattened sets a label in one line if it stands above or below a dial in a
// narrow figure, which has no height to spare.
func (d Rimmed) flattened(θ kinematics.Angle, l canvas.Label) canvas.Label {
	const steep = 0.9 // the sine beyond which two lines would reach out of the dial's room
	if d.Narrow && math.Abs(Outwards(θ).Y) > steep {
		l.Text = strings.NewReplacer("\n*", d.Say("figure.list")+"*", "\n", " ").Replace(l.Text)
	}
	return l
}

// Pointer is Event for the ray on which the dial is measured.
func (d Rimmed) Pointer(θ kinematics.Angle, from float64, pen canvas.Pen, l canvas.Label) {
	const beyond = 2.2 // mm
	tip := d.At(θ, d.Rim(θ)+beyond/d.Scale)
	d.Segment(d.At(θ, from), d.At(θ, d.inner()), pen, "ray")
	d.Segment(d.At(θ, d.Rim(θ)), tip, pen, "ray")
	d.LabelPoint(tip, Outwards(θ), d.flattened(θ, l))
}

// Graduate ticks the rim at every tenth degree, and numbers every thirtieth
// that the labels asked for so far leave room for.
func (d Dial) Graduate() {
	var ticks [][]geom.Point
	for degrees := 0; degrees < 360; degrees += 10 {
		θ, length := kinematics.Angle(degrees), tickMinor
		if degrees%30 == 0 {
			length = tickMajor
		}
		tip := d.At(θ, d.Rim(θ)+length/d.Scale)
		ticks = append(ticks, []geom.Point{d.At(θ, d.Rim(θ)), tip})
		if degrees%30 == 0 {
			l := canvas.Label{Text: d.Degrees(θ, 0), Ink: d.Pens.Grey, Optional: true}
			half := geom.Pt(d.Measure(l.Text)/2+1.2, 2.6) // mm: too little room to drift to another tick
			centre := tip.Add(geom.Pt(Outwards(θ).X*half.X, Outwards(θ).Y*half.Y))
			l.Within = geom.Bounds(d.Box.Nearest(centre.Sub(half)), d.Box.Nearest(centre.Add(half)))
			d.LabelInside(centre, Outwards(θ), l)
		}
	}
	d.Ticks(ticks)
}

// Gap dimensions the distance between two radii on a ray, and leads its line
// inwards to the label. Where the heads have no room between the two, they
// point in from outside.
func (d Dial) Gap(θ kinematics.Angle, a, b float64, l canvas.Label, class string) {
	const head, leastDrawn = 1.7, 0.02 // mm
	from, to, out := d.At(θ, min(a, b)), d.At(θ, max(a, b)), Outwards(θ)
	d.Segment(from, to, ink.Pen(canvas.Black, canvas.Thin, nil), "curve dimension "+class)
	switch length := from.Dist(to); {
	case length > 2.1*head:
		d.Head(from, out.Mul(-1), canvas.Fine)
		d.Head(to, out, canvas.Fine)
	case length > leastDrawn:
		d.Head(from, out, canvas.Fine)
		d.Head(to, out.Mul(-1), canvas.Fine)
		from = from.Sub(out.Mul(head))
	}
	d.LabelInside(from, out.Mul(-1), l)
}

// Clearest returns the candidate that is farthest from the busy angles. Of
// those that are clear by enough, it is the first.
func Clearest(candidates []kinematics.Angle, enough kinematics.Angle, busy ...kinematics.Angle) kinematics.Angle {
	free, widest := candidates[0], kinematics.Angle(0)
	for _, θ := range candidates {
		gap := enough
		for _, b := range busy {
			gap = min(gap, max((θ-b).Signed(), (b-θ).Signed()))
		}
		if gap > widest {
			free, widest = θ, gap
		}
	}
	return free
}

// Rotation shows the sense of rotation outside the rim, clear of the busy angles.
func (d Dial) Rotation(busy ...kinematics.Angle) {
	const enough, length, above = 22, 9.0, 2.8 // degrees, mm, mm
	θ := Clearest([]kinematics.Angle{45, 135, 225, 315, 75, 105, 255, 285, 15, 165, 195, 345}, enough, busy...)
	radius := max(d.Rim(θ-10), d.Rim(θ+10))*d.Scale + above
	sweep := min(14, length/radius*180/math.Pi) // it stays between two numbers of the scale
	d.Sweep(d.Origin, radius, Bearing(θ)-sweep/2, sweep, ink.Pen(canvas.Black, canvas.Thin, nil), "rotation")
	d.LabelPoint(d.Origin.Add(Outwards(θ).Mul(radius)), Outwards(θ), d.OptionalLabel("*θ*"))
}
