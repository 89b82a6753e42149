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

// gearView is a link motion, or a part of one, at its place and scale on the page.
// The pins are to scale; the parts' widths are only usual ones.
type gearView struct {
	linkMotion
	// box is the room of the panel.
	box geom.Box
	// origin is the point on the page of the crankshaft.
	origin geom.Point
	// xAxis is the direction of the gear's x on the page.
	xAxis geom.Point
	// mmPerMetre is the scale of the drawing.
	mmPerMetre float64
	// rodHalfWidth is half the width of a rod, in mm. Most other widths are multiples of it.
	rodHalfWidth float64

	// drawnShapes are the shapes drawn so far, from the farthest to the nearest.
	drawnShapes []partShape
	// partNames are the names of the parts drawn so far.
	partNames []partName
}

// drawingPanel returns a panel whose view holds the points, turned clockwise by so many degrees.
func (m linkMotion) drawingPanel(turn float64, points []valve.Point, draw func(*gearView)) layout.Panel {
	const (
		sideMargin, labelRoom = 4, 13 // mm
		leastHalfWidth        = 0.45  // mm
		rodWidth              = 0.09  // of the die's reach
	)
	v, bounds := gearView{linkMotion: m, xAxis: geom.UnitVector(turn)}, geom.Bounds()
	if m.mirrored {
		v.xAxis.X = -v.xAxis.X
	}
	for _, p := range points {
		bounds = bounds.Including(v.pageStep(p))
	}
	least := layout.Size{Width: 110, Height: 70}
	aspect := least.Width / (least.Width*bounds.Height()/bounds.Width() + labelRoom)
	return layout.Panel{MinSize: least, Aspect: aspect, Draw: func(box geom.Box) {
		room := geom.Rect(box.Min.X+sideMargin, box.Min.Y+labelRoom/2.0, box.Max.X-sideMargin, box.Max.Y-labelRoom/2.0)
		v.box = box
		v.mmPerMetre, v.origin = bounds.FitInto(room)
		v.rodHalfWidth = max(leastHalfWidth, rodWidth*v.slotReach*v.mmPerMetre)
		draw(&v)
	}}
}

// enlargedPanel is drawingPanel for a part of the gear, under a heading.
func (m linkMotion) enlargedPanel(
	heading string, turn float64, points []valve.Point, draw func(*gearView),
) layout.Panel {
	p := m.drawingPanel(turn, points, draw)
	p.Heading, p.MinSize, p.Aspect = m.Phrase(heading), layout.Size{Width: 62, Height: 56}, 0
	return p
}

// pageStep turns a step in the gear's plane into one on the page.
func (v *gearView) pageStep(p valve.Point) geom.Point {
	if v.mirrored {
		p.Y = -p.Y
	}
	return v.xAxis.Mul(p.X).Sub(v.xAxis.Perp().Mul(p.Y))
}

// pagePoint returns the point on the page of a point of the gear.
func (v *gearView) pagePoint(p valve.Point) geom.Point {
	return v.origin.Add(v.pageStep(p).Mul(v.mmPerMetre))
}

// pageDirection returns the step on the page in a direction of the gear.
func (v *gearView) pageDirection(direction kinematics.Angle) geom.Point {
	return v.pageStep(movedPoint(valve.Point{}, direction, 1))
}

// movedPoint returns the point so far from another in a direction of the gear.
func movedPoint(p valve.Point, direction kinematics.Angle, distance float64) valve.Point {
	sin, cos := direction.Sincos()
	return valve.Point{X: p.X - distance*cos, Y: p.Y + distance*sin}
}

// partShape is the outline of a part, or of a piece of one.
type partShape struct {
	// class is its SVG class.
	class string
	// outline is a polygon on the page.
	outline []geom.Point
}

// roundEndedBar has round ends about two pins, and is so many times as wide as a rod at each.
func (v *gearView) roundEndedBar(class string, from, to geom.Point, first, last float64) partShape {
	return partShape{class, geom.LinkOutline(from, to, first*v.rodHalfWidth, last*v.rodHalfWidth)}
}

// squareEndedBar has square ends, and is so many times as wide as a rod.
func (v *gearView) squareEndedBar(class string, from, to geom.Point, width float64) partShape {
	side := to.Sub(from).Unit().Perp().Mul(width * v.rodHalfWidth)
	return partShape{class, []geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}}
}

// partPaint is the colours of a part's edge and of its inside.
type partPaint struct{ edge, fill color.RGBA }

// tintedPaint returns a black edge with a pale fill of an ink.
func (v *gearView) tintedPaint(c color.RGBA) partPaint {
	if v.Pens.Mono {
		return partPaint{canvas.Black, canvas.White}
	}
	pale := func(channel uint8) uint8 { return 255 - (255-channel)/3 }
	return partPaint{canvas.Black, color.RGBA{pale(c.R), pale(c.G), pale(c.B), 255}}
}

// valveRodPaint is the paint of the rods that drive the valve.
func (v *gearView) valveRodPaint() partPaint { return v.tintedPaint(v.Pens.Grey) }

// crankTrainPaint is the paint of the crank train, which lies behind the gear.
func (v *gearView) crankTrainPaint() partPaint { return partPaint{v.Pens.Grey, canvas.White} }

// edgePen draws the outlines of the parts.
var edgePen = canvas.ThinPen

// drawPart draws shapes as one rigid part, in front of all that is drawn so far.
func (v *gearView) drawPart(p partPaint, shapes ...partShape) {
	// The fills cover the inner half of each edge, and so the edges between the shapes.
	for _, s := range shapes {
		v.FilledShape(s.outline, ink.Pen(p.edge, 2*edgePen.Width, nil), p.fill, "edge")
	}
	for _, s := range shapes {
		v.FilledShape(s.outline, canvas.Pen{}, p.fill, s.class)
	}
	v.drawnShapes = append(v.drawnShapes, shapes...)
}

// partName is the name of a part, which waits to be placed as a label.
type partName struct {
	// wordKey is the name's key in the words of the gear.
	wordKey string
	// The leader may point to any place between from and to, and the label likes the side toward.
	from, to, toward geom.Point
	// shapesBehind counts the shapes that were drawn up to this part. Only later ones can hide it.
	shapesBehind int
}

// notePartName notes the name of the part that was drawn last, and the side for its label.
func (v *gearView) notePartName(key string, from, to, toward geom.Point) {
	v.partNames = append(v.partNames, partName{key, from, to, toward, len(v.drawnShapes)})
}

// nameParts labels each part by a leader that ends in a dot on it, at a place
// that no nearer part hides. It returns the names with their numbers.
func (v *gearView) nameParts(numbered bool) (list []string) {
	const dotRadius = 0.28                           // mm
	for i, n := range slices.Backward(v.partNames) { // the nearest parts lie where it is most crowded
		var at geom.Point
		for _, share := range []float64{0.5, 0.7, 0.3, 0.85, 0.15} {
			at = n.from.Lerp(n.to, share)
			hides := func(s partShape) bool { return geom.Inside(s.outline, at) }
			if !slices.ContainsFunc(v.drawnShapes[n.shapesBehind:], hides) {
				break
			}
		}
		v.Disc(at, dotRadius, canvas.Pen{}, canvas.Black, "leader-dot")
		l := v.Label(v.Phrase("gear." + n.wordKey))
		number := strconv.Itoa(i + 1)
		list = slices.Insert(list, 0, number+"\u00a0"+l.Text)
		if numbered {
			l.Text = number
		}
		l.ShortText = strings.Replace(l.Text, " ", "\n", 1)
		v.LabelInside(at, n.toward, l)
	}
	return list
}
