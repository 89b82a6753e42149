package diagram

import (
	"image/color"

	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
)

// pens gives each quantity one ink and one kind of line in every figure. The
// inks are Okabe and Ito's, and are never the only difference between lines.
type pens struct {
	mono bool

	blue, vermilion, green, purple, orange, sky, grey color.RGBA

	grid, centre, construction plate.Pen
	gas, mass, result, mean    plate.Pen

	surplus, deficit, steam, exhaust, metal plate.Shading
	band                                    plate.Shading
}

// The kinds of line, as lengths on and off in mm.
var (
	dashed     = []float64{1.8, 0.9}
	shortDash  = []float64{0.9, 0.6}
	longDash   = []float64{3.6, 1}
	dotted     = []float64{0.3, 0.6}
	dashDot    = []float64{3, 0.7, 0.4, 0.7}
	dashDotDot = []float64{2.6, 0.6, 0.35, 0.6, 0.35, 0.6}
)

func pen(ink color.RGBA, width float64, dash []float64) plate.Pen {
	return plate.Pen{Color: ink, Width: width, Dash: dash}
}

func rgb(v uint32) color.RGBA { return color.RGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 255} }

func newPens(theme Theme) pens {
	p := pens{mono: theme == Mono}
	ink := func(v uint32) color.RGBA {
		if p.mono {
			return plate.Black
		}
		return rgb(v)
	}
	p.blue, p.vermilion, p.green, p.purple = ink(0x0072B2), ink(0xD55E00), ink(0x009E73), ink(0xCC79A7)
	p.orange, p.sky, p.grey = ink(0xE69F00), ink(0x56B4E9), ink(0x5A5A5A)

	p.centre = pen(plate.Black, plate.Hair, dashDot)
	p.construction = pen(p.grey, plate.Hair, nil)
	p.gas = pen(p.blue, plate.Heavy, nil)
	p.mass = pen(p.vermilion, 0.4, nil)
	p.result = pen(plate.Black, plate.Heavy, nil)
	p.mean = pen(plate.Black, 0.25, dashDot)
	p.metal = p.hatch(plate.Black, -45, 1, nil)

	if p.mono {
		p.grid = pen(plate.Black, 0.1, []float64{0.12, 0.88})
		p.mass = pen(plate.Black, plate.Medium, nil)
		p.surplus, p.deficit = p.hatch(plate.Black, -45, 1.3, nil), p.hatch(plate.Black, 45, 1.3, shortDash)
		p.steam, p.exhaust = p.hatch(plate.Black, -45, 0.45, nil), p.hatch(plate.Black, 45, 1.2, nil)
		p.band = p.hatch(plate.Black, 90, 0.5, nil)
		return p
	}
	p.grid = pen(rgb(0xD9D9D9), 0.1, nil)
	p.surplus, p.deficit = plate.Shading{Tint: rgb(0xFAE8C2)}, plate.Shading{Tint: rgb(0xD5ECFA)}
	p.steam, p.exhaust = plate.Shading{Tint: rgb(0xF5CD78)}, p.hatch(p.blue, 45, 1.2, nil)
	p.exhaust.Tint = rgb(0xD5ECFA)
	p.band = plate.Shading{Tint: rgb(0xC4DEED)}
	return p
}

func (p pens) hatch(ink color.RGBA, angle, spacing float64, dash []float64) plate.Shading {
	return plate.Shading{Pen: pen(ink, plate.Hair, dash), Angle: angle, Spacing: spacing}
}

// body returns the fill of a machine part.
func (p pens) body() color.RGBA {
	if p.mono {
		return plate.White
	}
	return rgb(0xEBEBEB)
}

// model returns the pen of a model of the mass force.
func (p pens) model(m kinematics.Model) plate.Pen {
	return [...]plate.Pen{
		kinematics.Exact:    p.mass,
		kinematics.Fliegner: pen(p.purple, 0.4, dashDot),
		kinematics.Radinger: pen(p.green, 0.4, dashed),
		kinematics.Parabola: pen(p.grey, 0.25, longDash),
		kinematics.Infinite: pen(p.grey, 0.25, dotted),
	}[m]
}

// end returns the pen of one end's pressure.
func (p pens) end(end kinematics.End) plate.Pen {
	if end == kinematics.HeadEnd {
		return p.gas
	}
	return pen(p.blue, plate.Medium, dashed)
}

// nth returns the pen for one of several curves of the same quantity.
func (p pens) nth(i int, width float64) plate.Pen {
	inks := [...]color.RGBA{plate.Black, p.vermilion, p.blue, p.green, p.purple, p.orange, p.sky}
	dashes := [...][]float64{nil, dashed, dashDot, dotted, longDash, dashDotDot, shortDash}
	return pen(inks[i%len(inks)], width, dashes[(i+i/len(inks))%len(dashes)])
}
