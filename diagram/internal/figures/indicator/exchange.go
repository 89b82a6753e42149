package indicator

import (
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// exchangeBand returns the pressures of exhaust and intake, once the blow-down is over.
func (v view) exchangeBand() geom.Box {
	const blowDown = 60 // degrees of the exhaust stroke
	band := geom.Bounds()
	for θ := v.strokeStart(exhaustStroke) + blowDown; θ < v.strokeStart(compressionStroke); θ++ {
		band = band.With(geom.Pt(0, v.train.Cards.Head.Pressure(θ)))
	}
	return band
}

// hasExchange reports whether there is a gas exchange that is not level.
func (v view) hasExchange() bool {
	const levelTolerance = 0.005 // of the pressure
	band := v.exchangeBand()
	return v.fourStroke() && band.Height() > levelTolerance*band.Max.Y
}

// exchangePanel magnifies exhaust and intake, and lets the rest of the card run out at its top.
func (v view) exchangePanel() layout.Panel {
	_, pumping, _ := v.train.GrossMeanPressure(kinematics.HeadEnd)
	p := v.framedPanel()
	y := p.Chart.Y.Over(v.exchangeBand(), figure.Levels(v.atmosphere()))
	y.Floating, y.Above, y.Below = true, 2*labelRoom, 1.5*labelRoom
	p.Chart.Y, p.Chart.Marks = y, nil
	p.Heading, p.Magnified, p.Aspect = v.Say("indicator.exchange_heading"), true, 3.6
	p.Caption = v.Say("indicator.exchange_caption", v.Computed(units.Pressure, pumping))
	p.Plot = func(c chart.Chart) {
		v.plotCards(c, "gas-exchange")
		v.shadeLoop(c, exhaustStroke, pumping)
	}
	return p
}
