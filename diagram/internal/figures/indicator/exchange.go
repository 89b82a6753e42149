package indicator

import (
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// exchangePressures returns a box whose y spans the head end's pressures during exhaust and intake. It leaves out
// the blow-down, which is the fall of pressure as the exhaust begins.
func (v cardsView) exchangePressures() geom.Box {
	const blowDown = 60 // degrees that are left out at the start of the exhaust stroke
	band := geom.Bounds()
	for θ := v.strokeStart(exhaustStroke) + blowDown; θ < v.strokeStart(compressionStroke); θ++ {
		band = band.Including(geom.Pt(0, v.train.Cards.Head.Pressure(θ)))
	}
	return band
}

// hasPumpingLoop reports whether the engine has four strokes and its pressure varies during exhaust and intake.
func (v cardsView) hasPumpingLoop() bool {
	const levelTolerance = 0.005 // the share of the pressure by which it may vary and still count as constant
	band := v.exchangePressures()
	return v.isFourStroke() && band.Height() > levelTolerance*band.Max.Y
}

// exchangePanel magnifies the pressures of exhaust and intake. Higher pressures are cut off at the top of the
// chart.
func (v cardsView) exchangePanel() layout.Panel {
	gross, pumping, _ := v.train.GrossMeanPressure(kinematics.HeadEnd)
	p := v.chartWithKeys()
	y := p.Chart.Y.Spanning(v.exchangePressures(), figure.BoundsOfY(v.atmosphericPressure()))
	y.MayOmitZero, y.SpaceAbove, y.SpaceBelow = true, 2*labelRoom, 1.5*labelRoom
	p.Chart.Y, p.Chart.Marks = y, nil
	p.Heading, p.StatesMagnification, p.Aspect = v.Phrase("indicator.exchange_heading"), true, 3.6
	p.Caption = v.Phrase("indicator.exchange_caption",
		v.FormatResult(units.Pressure, gross), v.FormatResult(units.Pressure, pumping))
	p.Plot = func(c chart.Chart) {
		v.plotCards(c, "gas-exchange")
		v.shadeLoop(c, exhaustStroke, pumping)
	}
	return p
}
