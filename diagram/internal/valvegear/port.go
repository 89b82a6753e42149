package valvegear

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// LabelDepth returns how far across an opening its label points: exhaust at its
// foot and steam at its crown, where the other end's opening does not cover it.
func (p Port) LabelDepth() float64 {
	if p.Exhaust {
		return 0.25
	}
	return 0.7
}

// Port is one of the four ways through the valve: steam or exhaust, at one end.
type Port struct {
	End     kinematics.End
	Exhaust bool
	// The way opens when sign times the valve's shift passes the lap.
	Sign, Lap float64
}

// Ports returns the exhaust ways, then the steam ways, which are drawn over them.
func (g Gear) Ports() []Port {
	var ports []Port
	for _, end := range g.Train.Ends() {
		ports = append(ports, Port{end, true, -end.Sign(), g.ExhaustLap.At(end)})
	}
	for _, end := range g.Train.Ends() {
		ports = append(ports, Port{end, false, end.Sign(), g.SteamLap.At(end)})
	}
	return ports
}

// Kind returns "steam" or "exhaust", as classes and phrases have it.
func (p Port) Kind() string {
	if p.Exhaust {
		return "exhaust"
	}
	return "steam"
}

// Events returns the events at which the way opens and closes.
func (p Port) Events() [2]indicator.EventKind {
	if p.Exhaust {
		return [2]indicator.EventKind{indicator.Release, indicator.Compression}
	}
	return [2]indicator.EventKind{indicator.Admission, indicator.Cutoff}
}

// Opening returns how far a valve holds the way open.
func (p Port) Opening(v valve.Slide, θ kinematics.Angle) float64 {
	if p.Exhaust {
		return v.ExhaustOpening(p.End, θ)
	}
	return v.SteamOpening(p.End, θ)
}

// OpenBetween returns the angles between which a valve holds the way open.
func (p Port) OpenBetween(v valve.Slide) (from, to kinematics.Angle) { return v.Beyond(p.Sign, p.Lap) }

func (p Port) shading(s *sheet.Sheet) plate.Shading {
	if p.Exhaust {
		return s.Pens.Exhaust
	}
	return s.Pens.Steam
}

// LapPen returns the pen of the way's lap.
func (p Port) LapPen(s *sheet.Sheet) plate.Pen {
	if p.Exhaust {
		return ink.Pen(s.Pens.Blue, plate.Thin, ink.ShortDash)
	}
	return ink.Pen(s.Pens.Vermilion, plate.Thin, ink.LongDash)
}

// LapSymbol returns the lap's symbol, with the letter of its end.
func (p Port) LapSymbol(s *sheet.Sheet) string {
	return s.Say("valve."+p.Kind()+"_lap_symbol") + s.EndSubscript(p.End)
}

// Shade shades an opening.
func (p Port) Shade(s *sheet.Sheet, area []geom.Point) {
	s.Shade(p.shading(s), "opening "+p.Kind()+" "+p.End.String()+"-end", area)
}

// Label names an opening.
func (p Port) Label(s *sheet.Sheet, within geom.Box) plate.Label {
	return plate.Label{Text: s.Say("valve."+p.Kind()) + s.EndSubscript(p.End), Within: within, Optional: s.Brief}
}
