package diagram

import (
	"errors"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// PistonOptions are the options of Piston.
type PistonOptions struct {
	Options
	// Lambda is the rod ratio where there is no engine.
	Lambda float64
	// Against is the angle unless it is the travel.
	Against Abscissa
	// Table adds a table of the motion. It is a pointer so that options can be compared.
	Table *PistonTable
}

// PistonTable names the rows of a table beneath the piston's curves.
type PistonTable struct {
	// Angles are marked, and the table gives the motion there.
	Angles []kinematics.Angle
	// Accelerations are shares of the acceleration at the head-end dead centre.
	// The table gives the angles and the travel at which the piston has them.
	Accelerations []float64
}

// Piston draws the piston's travel, velocity and acceleration: exact, by the
// series, and for an infinitely long rod. If a is nil they are drawn for
// Lambda, in units of r, r ω and r ω².
func Piston(a *engine.Analysis, o PistonOptions) (*Figure, error) {
	d := piston{PistonOptions: o, crank: kinematics.Crank{Lambda: o.Lambda}, radius: 1, speed: 1, overTravel: o.Against == AgainstTravel}
	if o.Table != nil {
		d.PistonTable = *o.Table
	}
	name := ""
	if a != nil {
		t, own, err := figure.Pick(a, o.choice())
		if err != nil {
			return nil, err
		}
		if !t.Knows(engine.DataMotion) {
			return nil, figure.Lacking("piston", "the speed, the stroke and the rod's length")
		}
		d.crank, d.radius, d.speed, d.train, name = t.Crank(), t.Radius(), a.Engine.Speed, t, own
	}
	if o.Against == AgainstVolume || o.Against == AgainstLogVolume {
		return nil, errors.New("the piston's motion is drawn against angle or travel, not volume")
	}
	if err := d.check(); err != nil {
		return nil, err
	}
	return compose(o.Options, "piston.title", name, func(s *figure.Builder) {
		if d.train != nil {
			s.State(s.SpeedFact(a), s.Say("fact.stroke", s.Specified(units.Length, 2*d.radius)), s.LambdaFact(d.crank))
		} else {
			s.State(s.LambdaFact(d.crank))
		}
		s.StateAssumptions(a, d.train, engine.DataMotion)
		if len(d.Angles)+len(d.Accelerations) > 0 && s.Landscape {
			besideText(s, func() { d.draw(s) }, func() { d.tabulate(s) })
			return
		}
		d.draw(s)
		d.tabulate(s)
	})
}

type piston struct {
	PistonOptions
	PistonTable
	train         *engine.Train // nil with a rod ratio alone
	crank         kinematics.Crank
	radius, speed float64
	overTravel    bool
}

// motionPart is travel, velocity or acceleration.
type motionPart struct {
	name      string
	dimension units.Dimension
	scale     float64
	of        func(kinematics.Motion) float64
}

func (d piston) parts() []motionPart {
	return []motionPart{
		{"travel", units.Length, d.radius, func(m kinematics.Motion) float64 { return m.Travel }},
		{"velocity", units.Velocity, d.radius * d.speed, func(m kinematics.Motion) float64 { return m.Velocity }},
		{"acceleration", units.Acceleration, d.radius * d.speed * d.speed, func(m kinematics.Motion) float64 { return m.Acceleration }},
	}
}

// track returns a part of a motion. Against travel, the angle takes the
// travel's place, and only the velocity differs between the strokes.
func (d piston) track(motion func(kinematics.Angle) kinematics.Motion, part motionPart) geom.Track {
	cycle := kinematics.Turn
	if d.overTravel && part.name != "velocity" {
		cycle = 180
	}
	return figure.OverCycle(cycle, nil, func(θ kinematics.Angle) geom.Point {
		m := motion(θ)
		switch {
		case !d.overTravel:
			return geom.Pt(θ.Degrees(), part.scale*part.of(m))
		case part.name == "travel":
			return geom.Pt(d.radius*m.Travel, θ.Degrees())
		}
		return geom.Pt(d.radius*m.Travel, part.scale*part.of(m))
	})
}

func (d piston) axis(s *figure.Builder, part motionPart, bounds ...geom.Box) chart.Axis {
	if d.train != nil {
		return s.Axis(part.name, part.dimension, bounds...)
	}
	return s.PlainAxis(part.name+"_ratio", bounds...)
}

// seriesMarkStep is the degrees between the marks of the series, whose line
// lies beneath the exact one.
const seriesMarkStep = 30.0

func (d piston) draw(s *figure.Builder) {
	motions := []struct {
		class string
		at    func(kinematics.Angle) kinematics.Motion
		pen   canvas.Pen
	}{
		{"exact", d.crank.Motion, s.Pens.Main},
		{"series", d.crank.Series, s.Pens.Marked(kinematics.Radinger)},
		{"infinite", kinematics.Crank{}.Motion, s.Pens.Model(kinematics.Infinite)},
	}
	parts := d.parts()
	stack := figure.Stack{X: s.AngleAxis(kinematics.Turn)}
	for _, part := range parts {
		bounds := []geom.Box{d.track(d.crank.Motion, part).Bounds(), d.track(motions[1].at, part).Bounds(), d.track(motions[2].at, part).Bounds()}
		if part.name == "velocity" {
			bounds = append(bounds, figure.Levels(1.45*bounds[0].Max.Y)) // room for the label of the greatest speed
		}
		stack.Panels = append(stack.Panels, figure.Panel{Y: d.axis(s, part, bounds...), Height: s.PanelHeight(38)})
	}
	stack.Panels[0].Marks, stack.Panels[0].Height = forces.DeadCentreMarks(s, d.train, kinematics.Turn), s.PanelHeight(30)
	if d.overTravel {
		stack.X = figure.Inset(d.axis(s, parts[0], figure.Levels(0, 2*d.radius)), figure.StrokeInset)
		stack.Panels[0].Y, stack.Panels[0].Marks = s.AngleAxis(180), forces.EndMarks(s, d.train, 2*d.radius)
		stack.Panels[0].Y.Exact = true
	}
	// The series lies on the exact curves, so its error gets a panel of its own.
	var errors []geom.Track
	if !s.Brief && d.crank.Lambda > 0 {
		errors = d.seriesErrors()
		y := s.PlainAxis("series_error", errors[0].Bounds(), errors[1].Bounds(), errors[2].Bounds())
		y.Unit = figure.Percent
		stack.Panels = append(stack.Panels, figure.Panel{Y: y, Height: s.PanelHeight(28), Heading: s.Say("piston.errors")})
	} else if d.crank.Lambda > 0 {
		_, gap := kinematics.Radinger.Gap(kinematics.Exact, d.crank)
		s.Note(s.Say("piston.series_error", s.Lang.Quantity(math.Abs(gap), figure.Percent)))
	}
	charts := s.Charts(stack)

	for i, part := range parts {
		for _, m := range slices.Backward(motions) {
			curve := charts[i].Plot(d.track(m.at, part), m.pen, part.name+" "+m.class)
			if d.overTravel && part.name == "velocity" && m.class == "exact" {
				s.Flow(curve, 0.12)
				s.Flow(curve, 0.62)
			}
		}
		series := d.track(d.crank.Series, part)
		for θ := seriesMarkStep / 2; θ < series.Breaks[len(series.Breaks)-1]; θ += seriesMarkStep {
			forces.MarkModel(s, kinematics.Radinger, charts[i].At(series.At(θ)), "series")
		}
	}
	var keys []canvas.Key
	for _, m := range motions {
		key := canvas.Key{Text: s.Say("piston." + m.class), Pen: m.pen}
		if m.class == "series" {
			key.Mark = func(at geom.Point) { forces.MarkModel(s, kinematics.Radinger, at, "legend") }
		}
		keys = append(keys, key)
	}
	s.Legend(keys...)
	d.markFastest(s, charts)
	d.markAsked(s, charts)
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
		return d.upright(charts[0], θ)[0], d.upright(charts[2], θ)[1]
	}
	for i, track := range errors {
		c := charts[len(parts)]
		curve := c.Plot(track, ink.Pen(s.Pens.Green, canvas.Medium, [][]float64{ink.ShortDash, ink.DashDot, nil}[i]), "deviation "+parts[i].name)
		c.LabelCurve(curve, 0.25+0.2*float64(i), c.Label(s.Say("axis."+parts[i].name+"_ratio_symbol")))
	}
}

// seriesErrors returns series − exact for each part, in its own unit.
func (d piston) seriesErrors() []geom.Track {
	var tracks []geom.Track
	for _, part := range d.parts() {
		exact := d.track(d.crank.Motion, part)
		tracks = append(tracks, geom.Track{Breaks: exact.Breaks, Step: exact.Step, At: func(θ float64) geom.Point {
			angle := kinematics.Angle(θ)
			return geom.Pt(exact.At(θ).X, part.of(d.crank.Series(angle))-part.of(d.crank.Motion(angle)))
		}})
	}
	return tracks
}

// upright returns the line across a chart at a crank angle.
func (d piston) upright(c chart.Chart, θ kinematics.Angle) []geom.Point {
	x := θ.Wrap(kinematics.Turn).Degrees()
	if d.overTravel {
		x = d.radius * d.crank.Motion(θ).Travel
	}
	return []geom.Point{c.XY(x, c.Y.Max), c.XY(x, c.Y.Min)}
}

// markFastest marks the greatest speed in all three panels, and the mean speed.
func (d piston) markFastest(s *figure.Builder, charts []chart.Chart) {
	θ, parts := d.crank.FastestAngle(), d.parts()
	printed := func(i int, v float64) string {
		if d.train != nil {
			return s.Computed(parts[i].dimension, v*parts[i].scale)
		}
		return s.Say("piston.in_"+parts[i].name, s.Lang.Fixed(v, 3))
	}
	m := d.crank.Motion(θ)
	for i, label := range []string{
		s.Say("piston.fastest_travel", printed(0, m.Travel)),
		s.Say("piston.fastest", printed(1, m.Velocity), s.Degrees(θ, 1)),
		s.Say("piston.no_acceleration"),
	} {
		c := charts[i]
		at := c.At(d.track(d.crank.Motion, parts[i]).At(θ.Degrees()))
		c.Guide(s.Pens.Construction, "extension", d.upright(c, θ)...)
		c.Disc(at, 0.8, canvas.Pen{}, canvas.Black, "point")
		l := canvas.Label{Text: label, Aside: label, Within: c.Box}
		if parts[i].name == "velocity" { // lower down it would name the mean
			l.Within.Max.Y, l.Optional = at.Y+1, true
		}
		c.LabelPoint(at, geom.Pt(1, -1), l)
	}
	c, mean := charts[1], kinematics.MeanSpeed
	line := c.Level(mean*parts[1].scale, s.Pens.Mean, "curve mean-speed")
	c.LabelCurve(line, 0.7, canvas.Label{Text: s.Say("piston.mean", printed(1, mean)), Short: s.Say("piston.mean_short", printed(1, mean)), Within: c.Box})
	series := d.crank.SeriesFastestAngle()
	s.Note(s.Say("piston.series_note", s.Degrees(series, 1), printed(0, d.crank.Series(series).Travel)))
}
