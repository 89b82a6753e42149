package valve

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
)

// Face is one end of the valve on its port, at mid-travel. Places count along
// the valve from its middle, positive away from the shaft.
type Face struct {
	// SteamEdge and ExhaustEdge are the valve's edges; SteamPort and
	// ExhaustPort are the edges of the port that they pass.
	SteamEdge, ExhaustEdge, SteamPort, ExhaustPort float64
}

// Layout returns the places of the valve's and the ports' edges. With no
// PortSpacing, the ports' inner edges are one eccentricity from the middle,
// the usual proportion. With no PortWidth, the ports are as wide as the
// greatest steam opening. A link motion counts with its full gear.
func (v Slide) Layout() kinematics.Ends[Face] {
	if v.Run() != nil {
		v.Radius = v.drivenBy(v.Run().fullForward).Travel() / 2
	}
	inner, width := v.PortSpacing/2, v.PortWidth
	if inner == 0 {
		inner = v.Radius
	}
	if width == 0 {
		width = v.Radius - min(v.SteamLap.Head, v.SteamLap.Crank)
	}
	steam, exhaust := inner+width, inner
	if v.Inside {
		steam, exhaust = exhaust, steam
	}
	var faces kinematics.Ends[Face]
	for _, end := range kinematics.BothEnds() {
		faces.Set(end, Face{
			SteamPort:   end.Sign() * steam,
			ExhaustPort: end.Sign() * exhaust,
			SteamEdge:   end.Sign() * (steam + v.Side()*v.SteamLap.At(end)),
			ExhaustEdge: end.Sign() * (exhaust - v.Side()*v.ExhaustLap.At(end)),
		})
	}
	return faces
}

// Lengthened returns the valve with a rod that much longer: the motion that
// Andresen's simplified diagram gives to an edge at that place along the valve.
func (v Slide) Lengthened(place float64) Slide {
	v.RodLength += place
	return v
}

// SimplifiedError returns the greatest error of that motion as a share of the
// eccentricity. It lies where the rod slants most.
func (v Slide) SimplifiedError(place float64) float64 {
	return math.Abs(v.Lengthened(place).Shift(-v.Advance)-v.Shift(-v.Advance)) / v.Radius
}
