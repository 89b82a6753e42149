// Package ink holds the colours, weights and kinds of line of all figures.
package ink

import (
	"image/color"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/kinematics"
)

// Palette gives each quantity the same colour and kind of line in every figure. The colours are Okabe and Ito's,
// which colour-blind readers can tell apart, and they are never the only difference between two lines.
type Palette struct {
	// Mono says that the figure is black and white. All the colours below are then black.
	Mono bool

	// These are the colours of lines and text. Grey is the darkest of the three greys.
	Blue, Vermilion, Green, Purple, orange, skyBlue, Grey, MidGrey, LightGrey color.RGBA

	// These pens draw a chart's grid, the centre lines of a drawing, and the auxiliary lines of a construction.
	Grid, CentreLine, Construction canvas.Pen
	// These pens draw the gas force, the mass force, a figure's main curve and a mean value.
	Gas, Mass, MainCurve, Mean canvas.Pen

	// These shade a surplus and a deficit of work, a port's opening to steam and to exhaust, and metal in section.
	Surplus, Deficit, Steam, Exhaust, Metal canvas.Shading
	// Band shades the region between two curves, such as the spread of measured cycles.
	Band canvas.Shading
}

// These are line widths in mm, in addition to those of package canvas.
const (
	LightWidth      = 0.25 // for mean values, estimates and outlines
	SecondaryWidth  = 0.4  // for a curve other than the main one
	ExtraHeavyWidth = 0.7  // for a length that the reader is to measure
)

// These are the dash patterns, as the lengths of dashes and gaps in turn, in mm.
var (
	Dashed     = []float64{1.8, 0.9}
	ShortDash  = []float64{0.9, 0.6}
	LongDash   = []float64{3.6, 1}
	Dotted     = []float64{0.3, 0.6}
	DashDot    = []float64{3, 0.7, 0.4, 0.7}
	DashDotDot = []float64{2.6, 0.6, 0.35, 0.6, 0.35, 0.6}
)

// Pen returns a pen of a colour and a width in mm. A nil dash draws a solid line.
func Pen(colour color.RGBA, width float64, dash []float64) canvas.Pen {
	return canvas.Pen{Color: colour, Width: width, Dash: dash}
}

// colorFromHex returns the opaque colour that is written as 0xRRGGBB.
func colorFromHex(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// NewPalette returns the pens in colour, or in black alone.
func NewPalette(mono bool) Palette {
	p := Palette{Mono: mono}
	themed := func(hex uint32) color.RGBA {
		if p.Mono {
			return canvas.Black
		}
		return colorFromHex(hex)
	}
	p.Blue, p.Vermilion, p.Green, p.Purple = themed(0x0072B2), themed(0xD55E00), themed(0x009E73), themed(0xCC79A7)
	p.orange, p.skyBlue = themed(0xE69F00), themed(0x56B4E9)
	p.Grey, p.MidGrey, p.LightGrey = themed(0x5A5A5A), themed(0x999999), themed(0xBBBBBB)

	p.CentreLine = Pen(canvas.Black, canvas.HairWidth, DashDot)
	p.Construction = Pen(p.Grey, canvas.HairWidth, nil)
	p.Gas = Pen(p.Blue, canvas.HeavyWidth, nil)
	p.Mass = Pen(p.Vermilion, SecondaryWidth, nil)
	p.MainCurve = Pen(canvas.Black, canvas.HeavyWidth, nil)
	p.Mean = Pen(canvas.Black, LightWidth, DashDot)
	p.Metal = p.Hatching(canvas.Black, -45, 1, nil)

	if p.Mono {
		p.Grid = Pen(canvas.Black, 0.1, []float64{0.12, 0.88})
		p.Mass = Pen(canvas.Black, canvas.MediumWidth, nil)
		p.Surplus, p.Deficit = p.Hatching(canvas.Black, -45, 1.3, nil), p.Hatching(canvas.Black, 45, 1.3, ShortDash)
		p.Steam, p.Exhaust = p.Hatching(canvas.Black, -45, 0.45, nil), p.Hatching(canvas.Black, 45, 1.2, nil)
		p.Band = p.Hatching(canvas.Black, 90, 0.5, nil)
		return p
	}
	p.Grid = Pen(colorFromHex(0xD9D9D9), 0.1, nil)
	// The two tints of a pair differ in grey too.
	p.Surplus, p.Deficit = canvas.Shading{Tint: colorFromHex(0xFCEBC5)}, canvas.Shading{Tint: colorFromHex(0xB0D6F0)}
	p.Steam, p.Exhaust = canvas.Shading{Tint: colorFromHex(0xF0B94D)}, canvas.Shading{Tint: colorFromHex(0xD5ECFA)}
	p.Band = canvas.Shading{Tint: colorFromHex(0xC4DEED)}
	return p
}

// Hatching returns a shading of hairlines at an angle in degrees, so many mm apart.
func (p Palette) Hatching(colour color.RGBA, angle, spacing float64, dash []float64) canvas.Shading {
	return canvas.Shading{Pen: Pen(colour, canvas.HairWidth, dash), Angle: angle, Spacing: spacing}
}

// PartFill returns the fill of a machine part.
func (p Palette) PartFill() color.RGBA {
	if p.Mono {
		return canvas.White
	}
	return colorFromHex(0xEBEBEB)
}

// ForModel returns the pen for the mass force according to m, which is the exact formula or one of its
// approximations.
func (p Palette) ForModel(m kinematics.Model) canvas.Pen {
	return [...]canvas.Pen{
		kinematics.Exact:    p.Mass,
		kinematics.Fliegner: Pen(p.Purple, SecondaryWidth, DashDot),
		kinematics.Radinger: Pen(p.Green, SecondaryWidth, Dashed),
		kinematics.Parabola: Pen(p.Grey, LightWidth, LongDash),
		kinematics.Infinite: Pen(p.Grey, LightWidth, Dotted),
	}[m]
}

// ForMarkedModel is like ForModel, for a chart in which markers tell Radinger's and Fliegner's curves apart. Their
// lines are then thin and solid, because dashes on top of the exact curve would look like a twisted rope.
func (p Palette) ForMarkedModel(m kinematics.Model) canvas.Pen {
	pen := p.ForModel(m)
	switch m {
	case kinematics.Exact:
		pen.Width = canvas.HeavyWidth
	case kinematics.Radinger, kinematics.Fliegner:
		pen.Width, pen.Dash = LightWidth, nil
	}
	return pen
}

// ForEnd returns the pen for the pressure at one end of the cylinder.
func (p Palette) ForEnd(end kinematics.End) canvas.Pen {
	if end == kinematics.HeadEnd {
		return p.Gas
	}
	return Pen(p.Blue, canvas.MediumWidth, Dashed)
}

// ForNthCurve returns the pen for curve number i, counted from 0, of several curves of the same quantity.
func (p Palette) ForNthCurve(i int, width float64) canvas.Pen {
	colours := [...]color.RGBA{canvas.Black, p.Vermilion, p.Blue, p.Green, p.Purple, p.orange, p.skyBlue}
	dashes := [...][]float64{nil, Dashed, DashDot, Dotted, LongDash, DashDotDot, ShortDash}
	return Pen(colours[i%len(colours)], width, dashes[(i+i/len(colours))%len(dashes)])
}
