// Package ink holds the colours, weights and kinds of line of all figures.
package ink

import (
	"image/color"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/kinematics"
)

// Palette gives each quantity one ink and one kind of line in every figure. The
// inks are Okabe and Ito's, and are never the only difference between lines.
type Palette struct {
	Mono bool

	Blue, Vermilion, Green, Purple, orange, sky, Grey, Faint, Pale color.RGBA

	Grid, Centre, Construction canvas.Pen
	// These pens draw the gas force, the mass force, a figure's main curve and a mean value.
	Gas, Mass, Main, Mean canvas.Pen

	// These shade a surplus and a deficit of work, the two port openings, and metal in section.
	Surplus, Deficit, Steam, Exhaust, Metal canvas.Shading
	Band                                    canvas.Shading
}

// The line weights beside those of package canvas, in mm.
const (
	Light   = 0.25 // means, estimates and outlines
	Firm    = 0.4  // a curve beside the main one
	Measure = 0.7  // a length that is to be read off
)

// The kinds of line, as lengths on and off in mm.
var (
	Dashed     = []float64{1.8, 0.9}
	ShortDash  = []float64{0.9, 0.6}
	LongDash   = []float64{3.6, 1}
	Dotted     = []float64{0.3, 0.6}
	DashDot    = []float64{3, 0.7, 0.4, 0.7}
	DashDotDot = []float64{2.6, 0.6, 0.35, 0.6, 0.35, 0.6}
)

// Pen returns a pen. A nil dash draws a solid line.
func Pen(ink color.RGBA, width float64, dash []float64) canvas.Pen {
	return canvas.Pen{Color: ink, Width: width, Dash: dash}
}

func rgb(v uint32) color.RGBA { return color.RGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 255} }

// NewPalette returns the pens in colour, or in black alone.
func NewPalette(mono bool) Palette {
	p := Palette{Mono: mono}
	ink := func(v uint32) color.RGBA {
		if p.Mono {
			return canvas.Black
		}
		return rgb(v)
	}
	p.Blue, p.Vermilion, p.Green, p.Purple = ink(0x0072B2), ink(0xD55E00), ink(0x009E73), ink(0xCC79A7)
	p.orange, p.sky = ink(0xE69F00), ink(0x56B4E9)
	p.Grey, p.Faint, p.Pale = ink(0x5A5A5A), ink(0x999999), ink(0xBBBBBB)

	p.Centre = Pen(canvas.Black, canvas.Hair, DashDot)
	p.Construction = Pen(p.Grey, canvas.Hair, nil)
	p.Gas = Pen(p.Blue, canvas.Heavy, nil)
	p.Mass = Pen(p.Vermilion, Firm, nil)
	p.Main = Pen(canvas.Black, canvas.Heavy, nil)
	p.Mean = Pen(canvas.Black, Light, DashDot)
	p.Metal = p.Hatch(canvas.Black, -45, 1, nil)

	if p.Mono {
		p.Grid = Pen(canvas.Black, 0.1, []float64{0.12, 0.88})
		p.Mass = Pen(canvas.Black, canvas.Medium, nil)
		p.Surplus, p.Deficit = p.Hatch(canvas.Black, -45, 1.3, nil), p.Hatch(canvas.Black, 45, 1.3, ShortDash)
		p.Steam, p.Exhaust = p.Hatch(canvas.Black, -45, 0.45, nil), p.Hatch(canvas.Black, 45, 1.2, nil)
		p.Band = p.Hatch(canvas.Black, 90, 0.5, nil)
		return p
	}
	p.Grid = Pen(rgb(0xD9D9D9), 0.1, nil)
	// The two tints of a pair differ in grey too.
	p.Surplus, p.Deficit = canvas.Shading{Tint: rgb(0xFCEBC5)}, canvas.Shading{Tint: rgb(0xB0D6F0)}
	p.Steam, p.Exhaust = canvas.Shading{Tint: rgb(0xF0B94D)}, canvas.Shading{Tint: rgb(0xD5ECFA)}
	p.Band = canvas.Shading{Tint: rgb(0xC4DEED)}
	return p
}

// Hatch returns a shading of hairlines at an angle in degrees, so many mm apart.
func (p Palette) Hatch(ink color.RGBA, angle, spacing float64, dash []float64) canvas.Shading {
	return canvas.Shading{Pen: Pen(ink, canvas.Hair, dash), Angle: angle, Spacing: spacing}
}

// Body returns the fill of a machine part.
func (p Palette) Body() color.RGBA {
	if p.Mono {
		return canvas.White
	}
	return rgb(0xEBEBEB)
}

// Model returns the pen of a model of the mass force.
func (p Palette) Model(m kinematics.Model) canvas.Pen {
	return [...]canvas.Pen{
		kinematics.Exact:    p.Mass,
		kinematics.Fliegner: Pen(p.Purple, Firm, DashDot),
		kinematics.Radinger: Pen(p.Green, Firm, Dashed),
		kinematics.Parabola: Pen(p.Grey, Light, LongDash),
		kinematics.Infinite: Pen(p.Grey, Light, Dotted),
	}[m]
}

// Marked is Model where Radinger's and Fliegner's curves are told apart by marks.
// Their lines are then thin and solid: dashes on the exact curve would make a rope.
func (p Palette) Marked(m kinematics.Model) canvas.Pen {
	pen := p.Model(m)
	switch m {
	case kinematics.Exact:
		pen.Width = canvas.Heavy
	case kinematics.Radinger, kinematics.Fliegner:
		pen.Width, pen.Dash = Light, nil
	}
	return pen
}

// End returns the pen of one end's pressure.
func (p Palette) End(end kinematics.End) canvas.Pen {
	if end == kinematics.HeadEnd {
		return p.Gas
	}
	return Pen(p.Blue, canvas.Medium, Dashed)
}

// Nth returns the pen for one of several curves of the same quantity.
func (p Palette) Nth(i int, width float64) canvas.Pen {
	inks := [...]color.RGBA{canvas.Black, p.Vermilion, p.Blue, p.Green, p.Purple, p.orange, p.sky}
	dashes := [...][]float64{nil, Dashed, DashDot, Dotted, LongDash, DashDotDot, ShortDash}
	return Pen(inks[i%len(inks)], width, dashes[(i+i/len(inks))%len(dashes)])
}
