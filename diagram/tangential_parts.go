package diagram

import (
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// cause is what one kind of force gives alone, in all cylinders together.
type cause struct {
	track  geom.Track
	bounds geom.Box
	name   string // the key of its words
	class  string
}

const (
	gasClass, massClass, weightClass, rodClass = "gas-force", "mass-force", "weight-force", "rod-force"

	// Shares of the plot's height: a cause that is less than a line's width,
	// and one that is worth a curve.
	invisibleCause, visibleCause = 0.004, 0.04
)

// findCauses returns the gas, the masses without their weight, a weight that
// can be seen, and a rigid rod's own part.
func (d tangential) findCauses() (causes []cause) {
	add := func(name, class string, least float64, has func(*engine.Train) bool, part func(engine.Torques) float64) {
		if !slices.ContainsFunc(d.Trains, has) {
			return
		}
		track := d.scale.Track(d.Analysis, part)
		if bounds := track.Bounds(); bounds.Height() >= least*d.span() {
			causes = append(causes, cause{track, bounds, "tangential." + name, class})
		}
	}
	gas := "gas"
	if slices.ContainsFunc(d.Trains, func(t *engine.Train) bool { return t.Pump != nil || t.Gauge != nil }) {
		gas = "pressure"
	}
	add(gas, gasClass, 0, func(t *engine.Train) bool { return !t.MassesAlone() }, func(t engine.Torques) float64 { return t.Gas })
	add("masses", massClass, 0, func(t *engine.Train) bool { return t.Mass() > 0 }, func(t engine.Torques) float64 { return t.Mass - t.Weight })
	add("weight", weightClass, visibleCause, forces.HasWeight, func(t engine.Torques) float64 { return t.Weight })
	add("rod", rodClass, 0, func(t *engine.Train) bool { return t.Rod.IsRigid() }, func(t engine.Torques) float64 { return t.Rod })
	return causes
}

func (c cause) pen(s *figure.Builder) canvas.Pen {
	switch c.class {
	case gasClass:
		return ink.Pen(s.Pens.Blue, ink.Light, ink.Dashed)
	case massClass:
		return ink.Pen(s.Pens.Vermilion, 0.3, ink.Dotted)
	case weightClass:
		return ink.Pen(s.Pens.Grey, canvas.Thin, ink.LongDash)
	}
	return ink.Pen(s.Pens.Vermilion, canvas.Thin, ink.ShortDash)
}

// plotCauses draws the causes into their panel, and returns what names them.
func (d tangential) plotCauses(s *figure.Builder, charts []canvas.Chart, in int) (name func()) {
	if len(d.Trains) > 0 && !slices.ContainsFunc(d.causes, func(c cause) bool { return c.class == gasClass }) {
		s.Note(s.Say("tangential.no_pressure"))
	}
	if in == leftOut {
		return func() {}
	}
	c := charts[in]
	var curves []canvas.Curve
	for _, part := range d.causes {
		curves = append(curves, c.Plot(part.track, part.pen(s), part.class))
	}
	return func() {
		for i, part := range d.causes {
			l := c.Label(s.Say(part.name))
			if part.class == rodClass {
				l = s.WithShortForm(l, s.Say("tangential.rod_short"))
			}
			switch {
			case part.class == massClass && part.bounds.Height() < invisibleCause*d.span():
				s.Note(s.Say("tangential.no_masses"))
			case in == 0 && d.fromSum(part) < invisibleCause*d.span():
			case in == 0 && d.fromSum(part)*c.YScale() < oneLine:
				s.Key(canvas.Key{Text: s.Say("tangential.under_sum", l.Text), Pen: curves[i].Pen})
			case part.bounds.Height()*c.YScale() < oneLine:
				s.Key(canvas.Key{Text: s.Say("tangential.near_zero", l.Text), Pen: curves[i].Pen})
			case in == 0 && s.Brief:
				s.Key(canvas.Key{Text: l.Text, Pen: curves[i].Pen})
			default:
				c.LabelCurve(curves[i], (float64(i)+0.7)/float64(len(curves)+1), l)
			}
		}
	}
}

// fromSum returns the greatest distance of a cause from the sum.
func (d tangential) fromSum(c cause) (distance float64) {
	const samples = 101 // a prime number, so that none falls on a jump
	for i := range samples {
		θ := d.Cycle.Degrees() * (float64(i) + 0.5) / samples
		distance = max(distance, math.Abs(c.track.At(θ).Y-d.total.At(θ).Y))
	}
	return distance
}

// cylinderPart is what one of several cylinders gives.
type cylinderPart struct {
	track  geom.Track
	bounds geom.Box
	name   string // the user's, escaped
}

// Beyond mostCylinders the single curves would be a grey band, and only the
// first two are drawn. Beyond mostPens, only those two have pens of their own.
const mostCylinders, mostPens, firstCylinders = 12, 4, 2

func (d tangential) findCylinders() (parts []cylinderPart) {
	count := d.CylinderCount()
	if count < 2 {
		return nil
	}
	if count > mostCylinders {
		count = firstCylinders
	}
	for _, kind := range d.Trains {
		for _, t := range kind.Placed() {
			if len(parts) == count {
				return parts
			}
			var corners []kinematics.Angle
			for start := t.Cranks[0]; start < t.Cranks[0]+d.Cycle; start += t.Cycle {
				for _, corner := range t.Corners() {
					corners = append(corners, (start + corner).Wrap(d.Cycle))
				}
			}
			slices.Sort(corners)
			track := figure.AgainstAngle(d.Cycle, corners, func(θ kinematics.Angle) float64 { return t.At(θ-t.Cranks[0]).Torque / d.scale.Arm })
			parts = append(parts, cylinderPart{track, track.Bounds(), words.Escape(t.Name)})
		}
	}
	return parts
}

// plotCylinders draws each cylinder in a pen of its own, and numbers it where
// it works hardest.
func (d tangential) plotCylinders(s *figure.Builder, c canvas.Chart) {
	pens := []canvas.Pen{
		ink.Pen(s.Pens.Green, ink.Light, nil), ink.Pen(s.Pens.Purple, ink.Firm, ink.Dashed),
		ink.Pen(canvas.Black, canvas.Thin, ink.DashDotDot), ink.Pen(s.Pens.Grey, canvas.Medium, ink.Dotted),
	}
	if len(d.cylinders) > mostPens {
		pens = pens[:firstCylinders]
	}
	rest := ink.Pen(s.Pens.Grey, canvas.Hair, nil)
	curves := make([]canvas.Curve, len(d.cylinders))
	for i, part := range slices.Backward(d.cylinders) {
		pen := rest
		if i < len(pens) {
			pen = pens[i]
		}
		curves[i] = c.Plot(part.track, pen, "cylinder-force")
	}
	if d.thin() { // which shows what the first panel magnifies
		sum := c.Plot(d.total, s.Pens.Main, "tangential-force")
		if s.Brief {
			s.Key(canvas.Key{Text: s.Say("tangential.sum"), Pen: sum.Pen})
		} else {
			c.LabelCurve(sum, 0.85, c.Label(s.Say("tangential.sum")))
		}
	}
	for i, part := range d.cylinders {
		number := strconv.Itoa(i + 1)
		l := canvas.Label{Text: s.Say("figure.cylinder", number), Within: c.Box}
		if part.name != "" {
			l.Text, l.Short = s.Say("tangential.numbered", l.Text, part.name), s.Say("tangential.numbered", number, part.name)
		}
		name := l.Text
		if d.thin() && i < len(pens) { // its crest may lie close to the sum
			s.Key(canvas.Key{Text: name, Pen: curves[i].Pen})
		}
		// Where names would crowd, the curves have numbers, and the legend their pens.
		if l.Optional = s.Brief || len(d.cylinders) > mostPens; l.Optional {
			if l.Text, l.Short = number, ""; i >= len(pens) {
				name = s.Say("tangential.other_cylinders")
			}
			s.Key(canvas.Key{Text: name, Pen: curves[i].Pen})
		}
		curves[i].Points = crest(curves[i].Points, c.XY(0, 0).Y)
		c.LabelCurve(curves[i], 0.5, l)
	}
}

// crest returns the stretch of a curve about its farthest point from a level.
func crest(points []geom.Point, level float64) []geom.Point {
	const flank = 0.5 // of the crest's height
	height := func(i int) float64 { return math.Abs(points[i].Y - level) }
	top := 0
	for i := range points {
		if height(i) > height(top) {
			top = i
		}
	}
	from, to := top, top
	for from > 0 && height(from) > flank*height(top) {
		from--
	}
	for to < len(points)-1 && height(to) >= flank*height(top) {
		to++
	}
	return points[from : to+1]
}
