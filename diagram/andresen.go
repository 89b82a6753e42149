package diagram

import (
	"errors"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// AndresenOptions are the options of Andresen.
type AndresenOptions struct {
	Options
	// NoUnrolled leaves out the openings against the crank angle, and gives
	// their room to the dials.
	NoUnrolled bool
	// Simplified draws the whole valve in one picture, with every edge in its
	// place along the valve, and states the error of that.
	Simplified bool
	// Sketch adds a section of the valve on its ports.
	Sketch bool
	// TrueScale cuts nothing out, and draws all circles in one picture, as
	// Andresen does.
	TrueScale bool
	// Angle is the crank angle of the ray on which the valve's displacement and
	// the piston's travel are measured. Nil picks one for each end that is clear
	// of its events.
	Angle *kinematics.Angle
}

// Andresen draws Andresen's exact valve diagram (1916, fig. 3): for each end of
// the cylinder, the valve's displacement circle against the mid circle and the
// lap circles. An expansion valve gets a dial of its own.
func Andresen(a *engine.Analysis, o AndresenOptions) (*Figure, error) {
	gear, name, err := valvegear.Pick(a, o.choice(), "Andresen")
	if err != nil {
		return nil, err
	}
	if err := o.check(gear); err != nil {
		return nil, err
	}
	title := "andresen.title"
	if o.Simplified {
		title = "andresen.simplified_title"
	}
	return compose(o.Options, title, name, func(s *figure.Builder) {
		g := andresen{Gear: gear, mid: gear.RodLength, rays: measuringRays(gear, o.Angle)}
		// The dials dimension the laps, and a full figure has no room to say them twice.
		dialled := !o.Simplified && !o.TrueScale
		if dialled && (s.Narrow || g.Train.Rider != nil && !s.Landscape) {
			g.StateDrive(s)
		} else {
			g.State(s)
		}
		if g.Train.Rider != nil {
			g.expansion().state(s)
		}
		s.StateAssumptions(a, g.Train, engine.DataValve|engine.DataValveRod)
		circles := func() {
			switch {
			case o.Simplified:
				g.simplified(s, o)
			case o.TrueScale:
				g.trueScale(s, !o.NoUnrolled)
			default:
				g.dials(s, o)
			}
		}
		switch {
		case !o.Sketch || dialled && g.sketchesBesideDial(s):
			circles()
		case s.Landscape && s.Stretch < lowStretch && dialled:
			valvegear.Beside(s, []float64{0.62, 0.38}, circles, func() { g.sketch(s) })
		default:
			circles()
			g.sketch(s)
		}
	})
}

func (o AndresenOptions) check(g valvegear.Gear) error {
	switch {
	case o.Angle != nil && checkRayAngle(*o.Angle) != nil:
		return checkRayAngle(*o.Angle)
	case g.Plain() && g.RodLength == 0:
		return figure.Lacking("Andresen", "the eccentric rod's length, which is the radius of its circles")
	case !g.Plain() && (o.Simplified || o.TrueScale):
		return figure.Lacking("simplified or true-scale Andresen", "a valve that one eccentric drives")
	case o.Simplified:
		return andresen{Gear: g}.checkSimplified()
	}
	return nil
}

func checkRayAngle(θ kinematics.Angle) error {
	if !(math.Abs(θ.Degrees()) < 1e6) {
		return errors.New("the crank angle must be a finite number of degrees")
	}
	return nil
}

// andresen is a valve gear as Andresen draws it.
type andresen struct {
	valvegear.Gear
	mid float64 // the mid circle's radius: the rod's length, less what is cut out
	// Displacement and travel are measured on these. A picture of both ends has the head end's.
	rays kinematics.Ends[kinematics.Angle]
}

// measuringRays returns the given angle for both ends. Without one, each end
// has a round angle late in its exhaust, where its dial has no other dimension.
func measuringRays(g valvegear.Gear, given *kinematics.Angle) kinematics.Ends[kinematics.Angle] {
	if given != nil {
		return kinematics.Both(given.Wrap(kinematics.Turn))
	}
	const enough = 20 // degrees
	var busy []kinematics.Angle
	for _, end := range g.Train.Ends() {
		t, dead := g.Timing(end), end.DeadCentre()
		busy = append(busy, t.Admission-dead, t.Release-dead, t.Compression-dead)
	}
	θ := dial.Clearest([]kinematics.Angle{290, 280, 300, 260, 250, 240, 230}, enough, busy...)
	return kinematics.Ends[kinematics.Angle]{Head: θ, Crank: θ - 180}
}

// These radii are in throws of the valve.
const (
	longestTrueRod = 8   // beyond it, true circles run together into one rope
	dialMid        = 4.3 // leaves a hollow for the dimensions, and 8 mm of travel in one column
	wholeMid       = 4   // for a picture of both ends, which has the whole width
)

// cutOut takes a round length off every radius if the rod is long, so that the
// mid circle is about so many throws, and says so. Gaps along a ray stay exact.
func (g andresen) cutOut(s *figure.Builder, throws float64) andresen {
	if g.Plain() && g.RodLength <= longestTrueRod*g.Radius*(1+1e-9) {
		g.mid = g.RodLength
		return g
	}
	return g.shortened(s, throws)
}

// shortened is cutOut for any rod that is longer than so many throws.
func (g andresen) shortened(s *figure.Builder, throws float64) andresen {
	g.mid = throws * g.Throw
	if !g.Plain() {
		s.Note(s.Say("andresen.no_circle"))
		return g
	}
	unit := g.Unit(s)
	step := canvas.RoundUp(g.Throw/unit.Factor/5, 1, 5) * unit.Factor
	cut := step * math.Ceil((g.RodLength-g.mid)/step-1e-9)
	if cut <= 0 {
		g.mid = g.RodLength
		return g
	}
	g.mid = g.RodLength - cut
	s.Note(s.Say("andresen.cut_out", s.Lang.Given(cut, unit)))
	return g
}

// uncut reports whether the valve's curve is a true circle.
func (g andresen) uncut() bool { return g.Plain() && g.mid == g.RodLength }

// radiusOf returns the radius at which a shift of the valve is drawn: the
// displacement towards the shaft counts inwards from the mid circle.
func (g andresen) radiusOf(shift float64) float64 { return g.mid - g.Side()*shift }

func (g andresen) valveRadius(θ kinematics.Angle) float64 { return g.radiusOf(g.Shift(θ)) }

func (g andresen) lapRadius(p valvegear.Port) float64 { return g.radiusOf(p.Sign * p.Lap) }

// valveCurve draws the valve's displacement circle, or the oval that is left of it.
func (g andresen) valveCurve(d dial.Dial, pen canvas.Pen) {
	if g.uncut() {
		d.Circle(d.At(g.DeadPoint(g.Eccentric), g.Radius), g.mid*d.Scale, pen, "curve valve-circle")
	} else {
		d.Loop(g.valveRadius, pen, "valve-circle")
	}
}

// opening shades the area between a way's lap circle and the valve's curve, as
// far as the port is wide, and marks the two events. Steam is shaded only as far
// as an expansion valve lets it through.
func (g andresen) opening(d dial.Dial, p valvegear.Port) {
	if !p.Switches(g.Slide) {
		return
	}
	from, to := p.OpenBetween(g.Slide)
	shut, opening := to, func(θ kinematics.Angle) float64 { return p.Opening(g.Slide, θ) }
	if g.Train.Rider != nil && !p.Exhaust {
		opening = func(θ kinematics.Angle) float64 { return g.Train.SteamOpening(p.End, θ) }
		if !g.Train.Rider.Settings.At(p.End).Reopens {
			shut = g.Train.Timing(p.End).Cutoff
		}
		d.Note(d.Say("expansion.both_open"))
	}
	p.Shade(d.Builder, d.Band(from, shut, dial.Constant(g.lapRadius(p)), func(θ kinematics.Angle) float64 {
		return g.radiusOf(p.Sign * (p.Lap + opening(θ)))
	}))
	d.Dot(d.At(from, g.lapRadius(p)), canvas.Black, "event")
	d.Dot(d.At(to, g.lapRadius(p)), canvas.Black, "event")
	if from, to, ever := p.FullyOpen(g.Slide); ever {
		d.ConcentricArc(g.radiusOf(p.Sign*(p.Lap+g.PortWidth)), from, to, valvegear.PortWidthPen(), "port-limit")
	}
}

// curveKeys returns the legend of the valve's curve and the mid circle.
func (g andresen) curveKeys(s *figure.Builder) []canvas.Key {
	name := "andresen.valve_curve"
	if g.uncut() {
		name = "andresen.valve_circle"
	}
	return []canvas.Key{{Text: s.Say(name), Pen: valvegear.ValvePen()}, {Text: s.Say("andresen.mid_circle"), Pen: valvegear.MidPen(s)}}
}

// eventTable lists the events, with the expansion valve's cut-off.
func (g andresen) eventTable(s *figure.Builder) canvas.Table {
	table := g.EventTable(s, g.Timing, false)
	if g.Train.Rider != nil {
		table.Rows = append(table.Rows, g.expansion().row(s))
	}
	return table
}
