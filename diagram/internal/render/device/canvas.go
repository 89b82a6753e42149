package device

import (
	"errors"
	"image"
	"image/color"
	"math"
	"math/cmplx"
	"slices"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Canvas is a [vg.Canvas] that draws on a Device. It refuses a Scale that would distort circles, and DrawImage,
// which would put pixels into a vector file. After the first call that it refuses it draws nothing more, and Err
// says why.
type Canvas struct {
	// Outlined makes the canvas draw text as filled shapes. A line with a character that the fonts lack stays
	// text, so that nothing is lost.
	Outlined bool

	device        Device  // receives the checked shapes and texts
	width, height float64 // the size of the page, in mm
	graphicsState
	savedStates []graphicsState // the stack of Push and Pop
	pathBuffer  Path            // reused for each shape
	err         error           // the first reason why something could not be drawn
}

var _ vg.CanvasSizer = (*Canvas)(nil)

// graphicsState is the pen and the transformation, which Push saves and Pop restores.
type graphicsState struct {
	color      color.RGBA  // of lines, fills and text
	lineWidth  vg.Length   // before the transformation is applied
	dash       []vg.Length // the lengths of dashes and gaps in turn
	dashOffset vg.Length   // how far into that pattern a line starts
	// origin and rotationAndScale are the transformation, with points written as complex numbers. The caller's
	// point z lies at origin + rotationAndScale·z, in typographic points from the page's bottom left corner.
	origin, rotationAndScale complex128
}

// NewCanvas returns a canvas for a page whose size has passed [CheckPage].
func NewCanvas(d Device, width, height float64) *Canvas {
	c := &Canvas{device: d, width: width, height: height, graphicsState: graphicsState{rotationAndScale: 1}}
	vg.Initialize(c)
	return c
}

// Err returns the first reason why something could not be drawn.
func (c *Canvas) Err() error { return c.err }

// check records err if it is the first error, and reports whether the canvas is still free of errors.
func (c *Canvas) check(err error) bool {
	if c.err == nil {
		c.err = err
	}
	return c.err == nil
}

// Size returns the size of the page.
func (c *Canvas) Size() (width, height vg.Length) { return Length(c.width), Length(c.height) }

// SetLineWidth sets the width of lines. Zero or less draws none.
func (c *Canvas) SetLineWidth(w vg.Length) { c.lineWidth = w }

// SetLineDash sets the lengths of dashes and gaps in turn, and how far into that pattern a line starts.
func (c *Canvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.dash, c.dashOffset = pattern, offset
}

// SetColor sets the colour of lines, fills and text. Nil is black.
func (c *Canvas) SetColor(clr color.Color) {
	if clr == nil {
		clr = color.Black
	}
	c.color = color.RGBAModel.Convert(clr).(color.RGBA)
}

// Rotate turns what follows anticlockwise about the origin.
func (c *Canvas) Rotate(radians float64) { c.rotationAndScale *= cmplx.Rect(1, radians) }

// Translate moves the origin.
func (c *Canvas) Translate(to vg.Point) {
	c.origin += c.rotationAndScale * complex(float64(to.X), float64(to.Y))
}

// Scale enlarges what follows. Both factors must be the same.
func (c *Canvas) Scale(x, y float64) {
	if x != y || x == 0 {
		c.check(errors.New("cannot draw: the canvas scales both directions by one factor only, which is not zero"))
	}
	c.rotationAndScale *= complex(x, 0)
}

// Push saves the pen and the transformation.
func (c *Canvas) Push() { c.savedStates = append(c.savedStates, c.graphicsState) }

// Pop restores what the matching Push saved.
func (c *Canvas) Pop() {
	last := len(c.savedStates) - 1
	if last < 0 {
		c.check(errors.New("cannot draw: Pop without Push"))
		return
	}
	c.graphicsState, c.savedStates = c.savedStates[last], c.savedStates[:last]
}

// Stroke draws the path as a line.
func (c *Canvas) Stroke(p vg.Path) { c.FillStroke(p, color.RGBA{}, "") }

// Fill fills the path by the non-zero rule.
func (c *Canvas) Fill(p vg.Path) { c.drawShape(p, Style{Fill: c.color}) }

// FillStroke fills the path with a colour of its own, unless that is zero,
// and strokes it, as one element of the given class.
func (c *Canvas) FillStroke(p vg.Path, fill color.RGBA, class string) {
	style, scale := Style{Fill: fill, Class: class}, vg.Length(cmplx.Abs(c.rotationAndScale))
	if !InRange(scale * c.lineWidth) {
		c.check(errOutOfRange)
	}
	if c.lineWidth > 0 {
		style.Stroke, style.Width = c.color, millimetres(scale*c.lineWidth)
		style.Dash, style.DashOffset = c.pageDash(scale)
	}
	c.drawShape(p, style)
}

// pageDash returns the dash pattern and its offset, multiplied by the scale, in the form that a Style holds.
func (c *Canvas) pageDash(scale vg.Length) (dash []float64, offset float64) {
	scaled := make([]vg.Length, len(c.dash))
	for i, d := range c.dash {
		scaled[i] = scale * d
	}
	if len(scaled) == 0 || !c.check(CheckDash(scaled, scale*c.dashOffset)) {
		return nil, 0
	}
	if len(scaled)%2 == 1 {
		scaled = append(scaled, scaled...)
	}
	period := 0.0
	for _, d := range scaled {
		dash = append(dash, millimetres(d))
		period += millimetres(d)
	}
	offset = math.Mod(millimetres(scale*c.dashOffset), period)
	if offset < 0 {
		offset += period
	}
	return dash, offset
}

// drawShape checks a path, converts it to the page's coordinates, and hands it to the device if it is visible.
func (c *Canvas) drawShape(p vg.Path, style Style) {
	if !c.check(CheckPath(p)) {
		return
	}
	c.pathBuffer = c.pagePath(c.pathBuffer[:0], p)
	if c.err == nil && len(c.pathBuffer) > 0 && (style.Fill.A != 0 || style.Stroke.A != 0) {
		c.device.Shape(c.pathBuffer, style)
	}
}

// FillString draws text in whichever of the project's built-in fonts is most like f.
func (c *Canvas) FillString(f font.Face, at vg.Point, text string) {
	run := typeface.Run{Text: text, Size: f.Font.Size.Points()}
	switch {
	case f.Font.Style != xfont.StyleNormal:
		run.Face = typeface.Symbol
	case f.Font.Weight >= xfont.WeightSemiBold:
		run.Face = typeface.Bold
	}
	for _, r := range text {
		run.Width += run.Face.Advance(r) * run.Size * typeface.MMPerPoint
	}
	if run.Size != 0 {
		c.FillLine(typeface.Line{Runs: []typeface.Run{run}, Size: run.Size, Width: run.Width}, at, scene.Start, "")
	}
}

// FillLine writes a line of type as one element of the given class.
func (c *Canvas) FillLine(line typeface.Line, at vg.Point, anchor scene.Anchor, class string) {
	scale, angle := cmplx.Polar(c.rotationAndScale)
	if math.Abs(scale-1) > 1e-12 {
		line = scaleLine(line, scale)
	}
	t := Text{Line: line, At: c.pagePoint(at), Anchor: anchor, Angle: -angle * 180 / math.Pi, Color: c.color, Class: class}
	if !c.check(CheckLine(line)) || line.String() == "" || t.Color.A == 0 {
		return
	}
	if !c.Outlined || t.lacksGlyphs() {
		c.device.Text(t)
		return
	}
	if path := slices.Concat(slices.Collect(t.Outlines())...); len(path) > 0 {
		c.device.Shape(path, Style{Fill: t.Color, Class: class})
	}
}

// DrawImage refuses the image.
func (c *Canvas) DrawImage(vg.Rectangle, image.Image) {
	c.check(errors.New("cannot draw: the canvas takes shapes and text, but no images"))
}

// pagePoint applies the transformation to p, and returns the result in millimetres from the page's top left corner.
func (c *Canvas) pagePoint(p vg.Point) geom.Point {
	z := c.origin + c.rotationAndScale*complex(float64(p.X), float64(p.Y))
	x, y := vg.Length(real(z)), vg.Length(imag(z))
	if !InRange(x, y) {
		c.check(errOutOfRange)
	}
	return geom.Pt(millimetres(x), c.height-millimetres(y))
}
