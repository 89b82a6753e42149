package gear

import (
	"image/color"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// view is a link motion, or a part of one, at its place and scale on the page.
// The pins are to scale; the parts' widths are only usual ones.
type view struct {
	motion
	box    geom.Box
	origin geom.Point
	xAxis  geom.Point // the direction of the gear's x on the page
	scale  float64    // mm for a metre
	// rodHalfWidth is half the width of a rod, in mm. Most other widths are multiples of it.
	rodHalfWidth float64

	drawn []shape // from the farthest to the nearest
	names []name
}

// drawingPanel returns a panel whose view holds the points, turned clockwise by so many degrees.
func (m motion) drawingPanel(turn float64, points []valve.Point, draw func(*view)) layout.Panel {
	const (
		sideMargin, labelRoom = 4, 13 // mm
		leastHalfWidth        = 0.45  // mm
		rodWidth              = 0.09  // of the die's reach
	)
	v, bounds := view{motion: m, xAxis: geom.Dir(turn)}, geom.Bounds()
	if m.mirrored {
		v.xAxis.X = -v.xAxis.X
	}
	for _, p := range points {
		bounds = bounds.With(v.pageStep(p))
	}
	least := layout.Size{Width: 110, Height: 70}
	aspect := least.Width / (least.Width*bounds.Height()/bounds.Width() + labelRoom)
	return layout.Panel{Least: least, Aspect: aspect, Draw: func(box geom.Box) {
		room := geom.Rect(box.Min.X+sideMargin, box.Min.Y+labelRoom/2.0, box.Max.X-sideMargin, box.Max.Y-labelRoom/2.0)
		v.box = box
		v.scale, v.origin = bounds.Fit(room)
		v.rodHalfWidth = max(leastHalfWidth, rodWidth*v.slotReach*v.scale)
		draw(&v)
	}}
}

// enlargedPanel is drawingPanel for a part of the gear, under a heading.
func (m motion) enlargedPanel(heading string, turn float64, points []valve.Point, draw func(*view)) layout.Panel {
	p := m.drawingPanel(turn, points, draw)
	p.Heading, p.Least, p.Aspect = m.Say(heading), layout.Size{Width: 62, Height: 56}, 0
	return p
}

// pageStep turns a step in the gear's plane into one on the page.
func (v *view) pageStep(p valve.Point) geom.Point {
	if v.mirrored {
		p.Y = -p.Y
	}
	return v.xAxis.Mul(p.X).Sub(v.xAxis.Perp().Mul(p.Y))
}

func (v *view) at(p valve.Point) geom.Point { return v.origin.Add(v.pageStep(p).Mul(v.scale)) }

// heading returns the step on the page in a direction of the gear.
func (v *view) heading(direction kinematics.Angle) geom.Point {
	return v.pageStep(moved(valve.Point{}, direction, 1))
}

// moved returns the point so far from another in a direction of the gear.
func moved(p valve.Point, direction kinematics.Angle, distance float64) valve.Point {
	sin, cos := direction.Sincos()
	return valve.Point{X: p.X - distance*cos, Y: p.Y + distance*sin}
}

// shape is an outline on the page, with its class.
type shape struct {
	class   string
	outline []geom.Point
}

// bar has round ends about two pins, and is so many times as wide as a rod at each.
func (v *view) bar(class string, from, to geom.Point, first, last float64) shape {
	return shape{class, geom.Bar(from, to, first*v.rodHalfWidth, last*v.rodHalfWidth)}
}

// block has square ends, and is so many times as wide as a rod.
func (v *view) block(class string, from, to geom.Point, width float64) shape {
	side := to.Sub(from).Unit().Perp().Mul(width * v.rodHalfWidth)
	return shape{class, []geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}}
}

// paint is the inks of a part.
type paint struct{ edge, fill color.RGBA }

// tinted is the paint of the parts that an ink marks.
func (v *view) tinted(c color.RGBA) paint {
	if v.Pens.Mono {
		return paint{canvas.Black, canvas.White}
	}
	pale := func(channel uint8) uint8 { return 255 - (255-channel)/3 }
	return paint{canvas.Black, color.RGBA{pale(c.R), pale(c.G), pale(c.B), 255}}
}

// valveRodPaint is the paint of the rods that drive the valve.
func (v *view) valveRodPaint() paint { return v.tinted(v.Pens.Grey) }

// crankTrainPaint is the paint of the crank train, which lies behind the gear.
func (v *view) crankTrainPaint() paint { return paint{v.Pens.Grey, canvas.White} }

var edgePen = canvas.Plain

// drawPart draws shapes as one rigid part, in front of all that is drawn so far.
func (v *view) drawPart(p paint, shapes ...shape) {
	// The fills cover the inner half of each edge, and so the edges between the shapes.
	for _, s := range shapes {
		v.Body(s.outline, ink.Pen(p.edge, 2*edgePen.Width, nil), p.fill, "edge")
	}
	for _, s := range shapes {
		v.Body(s.outline, canvas.Pen{}, p.fill, s.class)
	}
	v.drawn = append(v.drawn, shapes...)
}

// name is the name of a part, which may point to any place along a line on it.
type name struct {
	key              string
	from, to, toward geom.Point
	depth            int // how many shapes were drawn up to the part
}

// notePartName notes the name of the part that was drawn last, and the side for its label.
func (v *view) notePartName(key string, from, to, toward geom.Point) {
	v.names = append(v.names, name{key, from, to, toward, len(v.drawn)})
}

// nameParts labels each part by a leader that ends in a dot on it, at a place
// that no nearer part hides. It returns the names with their numbers.
func (v *view) nameParts(numbered bool) (list []string) {
	const dotRadius = 0.28                       // mm
	for i, n := range slices.Backward(v.names) { // the nearest parts lie where it is most crowded
		var at geom.Point
		for _, share := range []float64{0.5, 0.7, 0.3, 0.85, 0.15} {
			at = n.from.Lerp(n.to, share)
			if !slices.ContainsFunc(v.drawn[n.depth:], func(s shape) bool { return geom.Inside(s.outline, at) }) {
				break
			}
		}
		v.Disc(at, dotRadius, canvas.Pen{}, canvas.Black, "leader-dot")
		l := v.Label(v.Say("gear." + n.key))
		number := strconv.Itoa(i + 1)
		list = slices.Insert(list, 0, number+"\u00a0"+l.Text)
		if numbered {
			l.Text = number
		}
		l.Short = strings.Replace(l.Text, " ", "\n", 1)
		v.LabelInside(at, n.toward, l)
	}
	return list
}
