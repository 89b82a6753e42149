package diagram

import (
	"errors"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/markup"
	"github.com/crankplot/crankplot/diagram/internal/render"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Figure is a finished diagram: a picture, and a caption that goes beneath it.
// It does not change, so it may be written in several formats at once. The same
// figure always gives the same bytes.
//
// A nil or zero Figure has no size, draws nothing, and gives an error when it
// is written.
type Figure struct {
	// scene is the finished picture. It is nil in an empty Figure.
	scene *scene.Scene
	// captionWithoutData is the caption without the engine's data and the assumptions, and caption is the whole of it.
	// Both are marked-up text.
	captionWithoutData, caption string
	// shownPanels names the panels in the picture, and availablePanels all that the engine has data for.
	shownPanels, availablePanels []string
	// angleMarker returns the line that marks a crank angle in the picture. It may be nil.
	angleMarker func(kinematics.Angle) (from, to geom.Point)
	// unplacedLabels are the labels that found no room. The tests check that there are none.
	unplacedLabels []string
	// heightWarning is the warning that the requested height is too low for the figure, or else "".
	heightWarning string
	// maxShrink and maxGrow are the millimetres of height that the figure may lose or gain and still look right.
	maxShrink, maxGrow float64
	// exerciseScale is the value, in SI units, that a millimetre on paper stands for in a worksheet's figure. It is zero
	// in any other figure.
	exerciseScale float64
}

// newFigureOf draws a diagram that has no options of its own. The function describe returns the diagram's title,
// panels and caption.
func newFigureOf(
	a *engine.Analysis, o Options, describe func(*figure.Builder, *engine.Analysis) (layout.Diagram, error),
) (*Figure, error) {
	return newFigure(a, o, func(builder *figure.Builder) (layout.Diagram, error) { return describe(builder, a) })
}

// newFigureWithOptions is like newFigureOf, for a diagram that has options of its own. It passes diagramOptions on to
// describe.
func newFigureWithOptions[T any](
	a *engine.Analysis, o Options,
	describe func(*figure.Builder, *engine.Analysis, T) (layout.Diagram, error),
	diagramOptions T,
) (*Figure, error) {
	return newFigure(a, o, func(builder *figure.Builder) (layout.Diagram, error) {
		return describe(builder, a, diagramOptions)
	})
}

// newFigure lays out and draws the diagram that describe returns. The analysis is nil for a diagram of a rod ratio
// alone.
func newFigure(a *engine.Analysis, o Options, describe func(*figure.Builder) (layout.Diagram, error)) (*Figure, error) {
	builder := figure.New(figure.Style{
		Language: o.Language, Units: o.Units, Mono: o.Theme == Mono, Serif: o.Font == Serif, Machine: a,
	})
	builder.Cylinder = o.Cylinder
	described, err := describe(builder)
	if err != nil {
		return nil, err
	}
	composed, err := layout.Compose(builder, layout.Request{
		Width: o.Width, Height: o.Height, FontSize: o.FontSize, Panels: o.Panels,
		Title: o.Title, NoTitle: o.NoTitle, NoData: o.NoData,
	}, described)
	if err != nil {
		return nil, err
	}
	composed.Scene.Outlined = o.TextOutlines
	return &Figure{
		scene: composed.Scene, captionWithoutData: composed.CaptionWithoutData, caption: composed.Caption,
		shownPanels: composed.ShownPanels, availablePanels: composed.AvailablePanels,
		angleMarker: composed.AngleMarker, unplacedLabels: composed.UnplacedLabels, heightWarning: composed.HeightWarning,
		maxShrink: composed.MaxShrink, maxGrow: composed.MaxGrow, exerciseScale: builder.ExerciseScale,
	}, nil
}

// errEmptyFigure is returned when a nil or zero Figure is written.
var errEmptyFigure = errors.New("the figure is empty: a Figure must come from one of the diagram functions")

// isEmpty reports whether f is nil or the zero Figure.
func (f *Figure) isEmpty() bool { return f == nil || f.scene == nil }

// Size returns the figure's width and height in millimetres.
func (f *Figure) Size() (width, height float64) {
	if f.isEmpty() {
		return 0, 0
	}
	return f.scene.Width, f.scene.Height
}

// Title returns the figure's title as plain text, even if it is not drawn.
func (f *Figure) Title() string {
	if f.isEmpty() {
		return ""
	}
	return f.scene.Title
}

// Caption returns a few sentences of plain text to print beneath the picture:
// what it shows, how to read it, the remaining data and the assumptions.
func (f *Figure) Caption() string { return words.Plain(f.CaptionPhrase()) }

// CaptionLaTeX returns the Caption as LaTeX source, for the argument of
// \caption. It needs no package.
func (f *Figure) CaptionLaTeX() string { return markup.LaTeX(f.CaptionPhrase()) }

// CaptionPhrase returns the Caption as marked-up text, which a [Document] takes: *F* is an italic symbol, _{m} a
// subscript and ^{2} a superscript.
func (f *Figure) CaptionPhrase() string {
	if f.isEmpty() {
		return ""
	}
	return f.caption
}

// ReadingPhrase returns the CaptionPhrase without the data and the assumptions,
// for a document that states these once for all its figures.
func (f *Figure) ReadingPhrase() string {
	if f.isEmpty() {
		return ""
	}
	return f.captionWithoutData
}

// Panels returns the names of the panels that the figure shows, and of all
// that Options.Panels could choose for the same engine.
func (f *Figure) Panels() (shown, available []string) {
	if f.isEmpty() {
		return nil, nil
	}
	return slices.Clone(f.shownPanels), slices.Clone(f.availablePanels)
}

// Cramped returns a warning if Options.Height is too low for the whole figure, and else "". Such a figure moves the
// line of data under its title into the caption and, if that is not enough, uses a smaller font. A height that would
// need a font under 3 pt is an error.
func (f *Figure) Cramped() string {
	if f.isEmpty() {
		return ""
	}
	return f.heightWarning
}

// WriteSVG writes the figure as SVG.
func (f *Figure) WriteSVG(w io.Writer) error {
	if f.isEmpty() {
		return errEmptyFigure
	}
	return render.SVG(w, f.scene)
}

// WritePNG writes the figure as PNG at so many dots per inch. It refuses a
// picture of over 200 megapixels.
func (f *Figure) WritePNG(w io.Writer, dpi float64) error {
	if f.isEmpty() {
		return errEmptyFigure
	}
	return render.PNG(w, f.scene, dpi)
}

// WritePDF writes the figure as a PDF of one page of its own size.
func (f *Figure) WritePDF(w io.Writer) error {
	if f.isEmpty() {
		return errEmptyFigure
	}
	return render.PDF(w, f.scene)
}

// Draw draws the figure on any canvas of gonum/plot, at its own size and with
// its bottom left corner at the origin.
//
// On a [draw.Canvas], such as a tile of [draw.Tiles], the corner is that of the
// canvas's rectangle, and the figure stays within it: one that is too large is
// shrunk, type and all, and one that is smaller is not enlarged. To fill a tile
// and keep the size of the type, give the tile's size in the Options.
//
// Text is drawn as outlines, so it looks the same on every canvas and needs no
// fonts, but cannot be searched. The paper is not painted.
func (f *Figure) Draw(c vg.Canvas) {
	if f.isEmpty() {
		return
	}
	if tile, ok := c.(*draw.Canvas); ok {
		c = *tile
	}
	corner, scale := vg.Point{}, 1.0
	if tile, ok := c.(draw.Canvas); ok {
		tileSize := tile.Size()
		corner = tile.Min
		scale = min(1, float64(tileSize.X/vg.Millimeter)/f.scene.Width, float64(tileSize.Y/vg.Millimeter)/f.scene.Height)
	}
	render.Draw(c, f.scene, corner, scale)
}

// MissingGlyphs returns the characters of the figure that the built-in fonts
// lack. An SVG viewer takes them from its own fonts; PNG, PDF and Draw cannot.
func (f *Figure) MissingGlyphs() []rune {
	if f.isEmpty() {
		return nil
	}
	return missingGlyphs(f.scene)
}

// missingGlyphs returns, once each, the characters in the scenes' texts that the built-in fonts lack.
func missingGlyphs(scenes ...*scene.Scene) []rune {
	var missing []rune
	for _, s := range scenes {
		for _, text := range s.Texts {
			for _, run := range text.Line.Runs {
				for _, r := range run.Text {
					if !run.Face.Has(r) && !slices.Contains(missing, r) {
						missing = append(missing, r)
					}
				}
			}
		}
	}
	return missing
}

// Point is a place on a figure, in millimetres from its top left corner.
type Point struct{ X, Y float64 }

// Marker returns the ends of a line that marks a crank angle in the figure, such as the ray from the shaft to the
// main curve of a polar diagram. ok is false for a diagram that cannot show a crank angle, and for an angle that is
// not finite.
func (f *Figure) Marker(angle kinematics.Angle) (from, to Point, ok bool) {
	if θ := angle.Degrees(); f.isEmpty() || f.angleMarker == nil || math.IsNaN(θ) || math.IsInf(θ, 0) {
		return from, to, false
	}
	start, end := f.angleMarker(angle)
	return Point(start), Point(end), true
}
