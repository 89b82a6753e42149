package valve

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
)

// Face holds the positions of the valve's edges and of the port's edges at one end of the cylinder, with the
// valve at mid-travel. They are in metres from the valve's middle, positive away from the shaft.
type Face struct {
	// SteamEdge and ExhaustEdge are the valve's edges that open the port to steam and to exhaust. SteamPort is
	// the port's edge that SteamEdge passes, and ExhaustPort is the one that ExhaustEdge passes.
	SteamEdge, ExhaustEdge, SteamPort, ExhaustPort float64
}

// Layout returns the positions of the valve's and the ports' edges at each end of the cylinder. With no
// PortSpacing, the ports' inner edges are one eccentricity from the middle, the usual proportion. With no
// PortWidth, the ports are as wide as the greatest steam opening. For a link motion, the eccentricity is half
// of the travel in full forward gear.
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

// Lengthened returns the valve with its eccentric rod longer by place. Andresen's simplified diagram gives
// this motion to an edge that lies at the distance place from the valve's middle.
func (v Slide) Lengthened(place float64) Slide {
	v.RodLength += place
	return v
}

// SimplifiedError returns the greatest error of Andresen's simplified diagram for an edge at place, as a
// share of the eccentricity. That is the difference between the displacements of Lengthened(place) and of the
// true valve, where the eccentric rod slants most.
func (v Slide) SimplifiedError(place float64) float64 {
	return math.Abs(v.Lengthened(place).Shift(-v.Advance)-v.Shift(-v.Advance)) / v.Radius
}
