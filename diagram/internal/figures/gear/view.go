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

// gearView is a link motion, or a part of one, at its place and scale on the page. The places of the pins are to
// scale, but the widths of the parts are only typical.
type gearView struct {
	linkMotion
	// box is the panel's rectangle on the page.
	box geom.Box
	// origin is where the crankshaft's centre lies on the page.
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

// drawingPanel returns a panel that is scaled to contain the given points of the gear, turned clockwise by turn
// degrees. The function draw draws its contents.
func (m linkMotion) drawingPanel(turn float64, points []valve.Point, draw func(*gearView)) layout.Panel {
	const (
		sideMargin, labelRoom = 4, 13 // mm kept free at each side, and for labels above and below together
		leastHalfWidth        = 0.45  // mm, the least value of rodHalfWidth
		rodWidth              = 0.09  // rodHalfWidth as a share of how far the die block slides from the slot's middle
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

// pageStep returns a vector of the gear's plane, turned and mirrored as it appears on the page, but not scaled.
func (v *gearView) pageStep(p valve.Point) geom.Point {
	if v.mirrored {
		p.Y = -p.Y
	}
	return geom.Pt(p.X, -p.Y).Turned(v.xAxis)
}

// pagePoint returns the point on the page of a point of the gear.
func (v *gearView) pagePoint(p valve.Point) geom.Point {
	return v.origin.Add(v.pageStep(p).Mul(v.mmPerMetre))
}

// pageDirection returns the unit vector on the page for a direction in the gear's plane, counted as in movedPoint.
func (v *gearView) pageDirection(direction kinematics.Angle) geom.Point {
	return v.pageStep(movedPoint(valve.Point{}, direction, 1))
}

// movedPoint returns p moved by a distance in the gear's plane. The direction is 0° towards the cylinder, which is
// −x, and 90° upwards.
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

// roundEndedBar returns the shape of a bar with a round end about each of two pins. first and last are its widths
// at from and at to, as multiples of a rod's width.
func (v *gearView) roundEndedBar(class string, from, to geom.Point, first, last float64) partShape {
	return partShape{class, geom.LinkOutline(from, to, first*v.rodHalfWidth, last*v.rodHalfWidth)}
}

// squareEndedBar returns the shape of a bar with square ends. Its width is given as a multiple of a rod's width.
func (v *gearView) squareEndedBar(class string, from, to geom.Point, width float64) partShape {
	side := to.Sub(from).Unit().Perp().Mul(width * v.rodHalfWidth)
	return partShape{class, []geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}}
}

// partPaint is the colours of a part's edge and of its inside.
type partPaint struct{ edge, fill color.RGBA }

// tintedPaint returns a black edge with a pale tint of c as the fill. In a black-and-white figure the fill is
// white.
func (v *gearView) tintedPaint(c color.RGBA) partPaint {
	if v.Pens.Mono {
		return partPaint{canvas.Black, canvas.White}
	}
	pale := func(channel uint8) uint8 { return 255 - (255-channel)/3 }
	return partPaint{canvas.Black, color.RGBA{pale(c.R), pale(c.G), pale(c.B), 255}}
}

// valveRodPaint is the paint of the rods that drive the valve.
func (v *gearView) valveRodPaint() partPaint { return v.tintedPaint(v.Pens.Grey) }

// crankTrainPaint returns the paint of the crank, the connecting rod and the crosshead, which lie behind the valve
// gear.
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
	// wordKey selects the name: it is the translated phrase "gear." + wordKey.
	wordKey string
	// The label's leader line may point to any place between from and to. toward is the direction in which the label
	// should preferably stand.
	from, to, toward geom.Point
	// shapesBehind counts the shapes that were drawn up to this part. Only later ones can hide it.
	shapesBehind int
}

// notePartName records the name of the part that was drawn last, for nameParts to label it later. The arguments are
// the fields of a partName.
func (v *gearView) notePartName(key string, from, to, toward geom.Point) {
	v.partNames = append(v.partNames, partName{key, from, to, toward, len(v.drawnShapes)})
}

// nameParts labels each part by a leader that ends in a dot on it, at a place that no nearer part hides. If
// numbered is true, the labels are numbers instead of names. It returns the list of numbers with their names.
func (v *gearView) nameParts(numbered bool) (list []string) {
	const dotRadius = 0.28                           // mm, of the dot at a leader's end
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
