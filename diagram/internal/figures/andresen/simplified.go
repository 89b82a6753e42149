package andresen

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// edgePositions returns where the two edges that open and close a port lie along the valve. One is the valve's and
// moves, and the other is the port's own.
func (g gearView) edgePositions(p valvegear.Port) (moving, fixed float64) {
	face := g.Layout().At(p.End)
	if p.Exhaust {
		return face.ExhaustEdge, face.ExhaustPort
	}
	return face.SteamEdge, face.SteamPort
}

// rodShortening returns the greatest length that the simplified diagram takes off the eccentric rod. The diagram
// gives each edge of the valve or of a port a rod that ends at that edge, so the edge nearest to the shaft has the
// shortest.
func (g gearView) rodShortening() (length float64) {
	for _, p := range g.Ports() {
		moving, fixed := g.edgePositions(p)
		length = max(length, -moving, -fixed)
	}
	return length
}

// canBeSimplified reports whether the eccentric rod is long enough for the simplified diagram.
func (g gearView) canBeSimplified() bool {
	// minRodLength is the length that the shortened rod must exceed, as a multiple of the eccentricity. At 1, its circle
	// would pass through the shaft.
	const minRodLength = 1.05
	return g.RodLength-max(g.Radius, g.rodShortening()) > minRodLength*g.Radius
}

// simplifiedTiming returns the crank angles of the valve events at one end of the cylinder, as the simplified diagram
// shows them.
func (g gearView) simplifiedTiming(end kinematics.End) indicator.Timing {
	face := g.Layout().At(end)
	t, exhaust := g.Lengthened(face.SteamEdge).Timing(end), g.Lengthened(face.ExhaustEdge).Timing(end)
	t.Release, t.Compression = exhaust.Release, exhaust.Compression
	return t
}

// edgeLetter returns the letter of the valve's edge that opens and closes a port. The port's own edge has the same
// letter with a prime.
func edgeLetter(p valvegear.Port) string {
	if p.Exhaust {
		return [...]string{"B", "C"}[p.End]
	}
	return [...]string{"A", "D"}[p.End]
}

// forEdgeAt returns the view in which the valve's curve is that of one edge of the valve. The edge's position counts
// from the valve's middle, away from the shaft, and is added to the eccentric rod's length.
func (g gearView) forEdgeAt(position float64) gearView {
	g.Slide, g.midRadius = g.Lengthened(position), g.midRadius+position
	return g
}

// valveEdgePen draws the circles of the valve's edges.
var valveEdgePen = ink.Pen(canvas.Black, canvas.MediumWidth, nil)

// portEdgePen returns the pen for the circles of the ports' edges.
func (g gearView) portEdgePen() canvas.Pen {
	return ink.Pen(g.Pens.Grey, canvas.ThinWidth, ink.ShortDash)
}

// simplifiedPanel shows the whole valve in one picture: each of its edges as a
// circle about the eccentric's dead point, and each edge of a port as a circle
// about the shaft.
func (g gearView) simplifiedPanel() layout.Panel {
	// If the eccentric rod is longer than maxUncutRodRatio eccentricities, all radii are shortened to save room. The
	// innermost edge then has a radius of middleRadiusInThrows times the valve's greatest displacement.
	const maxUncutRodRatio, middleRadiusInThrows = 8, 4
	if !g.options.TrueScale && g.RodLength > maxUncutRodRatio*g.Radius*(1+1e-9) {
		g = g.withMidRadius(middleRadiusInThrows*g.Throw + g.rodShortening())
	}
	greatestError := 0.0
	for _, p := range g.Ports() {
		moving, _ := g.edgePositions(p)
		greatestError = max(greatestError, g.SimplifiedError(moving))
	}
	percent := func(share float64) string { return g.Lang.QuantityTo(share, figure.Percent, 2) }
	caption := []string{
		g.Phrase("andresen.simplified_caption", percent(greatestError), percent(g.SimplifiedError(-g.Radius))),
	}
	if g.PortSpacing == 0 {
		caption = append(caption, g.Phrase("simplified.spacing"))
	}
	if !g.isTrueCircle() {
		caption = append(caption, g.Phrase("andresen.cut_out", g.FormatComputedLength(g.Builder, g.RodLength-g.midRadius)))
	}
	if g.Train.Rider != nil {
		caption = append(caption, g.Phrase("simplified.main_only"))
	}
	return layout.Panel{
		Caption: strings.Join(caption, " "), MinSize: layout.Size{Width: 100, Height: 90}, Aspect: 1, Draw: g.drawWholeValve,
		Legend: []canvas.LegendEntry{
			{Text: g.Phrase("simplified.valve_edge"), Pen: valveEdgePen},
			{Text: g.Phrase("simplified.port_edge"), Pen: g.portEdgePen()},
			{Text: g.Phrase("valve.steam_opening"), Shading: g.Pens.Steam},
			{Text: g.Phrase("valve.exhaust_opening"), Shading: g.Pens.Exhaust},
		},
	}
}

// drawWholeValve draws the contents of the simplifiedPanel into a box.
func (g gearView) drawWholeValve(box geom.Box) {
	const margin = 9 // the space around the circles for the names of the events, in mm
	face := g.Layout().Head
	outermost := g.forEdgeAt(max(face.SteamEdge, face.ExhaustEdge))
	d := dial.FitInBox(g.Builder, box, margin, func(θ kinematics.Angle) float64 {
		return max(outermost.valveRadius(θ), g.midRadius+max(face.SteamPort, face.ExhaustPort))
	})
	g.DrawScaleBarOnce(d)
	d.DrawCentreLines()
	for _, end := range g.Train.Ends() {
		f := g.Layout().At(end)
		metal := d.AreaBetween(0, kinematics.Turn-1e-6,
			g.forEdgeAt(f.SteamEdge).valveRadius, g.forEdgeAt(f.ExhaustEdge).valveRadius)
		g.Shade(canvas.Shading{Tint: g.Pens.PartFill()}, "valve", metal)
	}
	for _, p := range g.Ports() {
		g.drawEdges(d, p)
		for _, kind := range p.Events() {
			θ := g.simplifiedTiming(p.End).At(kind)
			d.LabelledRay(θ, g.shortEventLabel(p.End, kind, θ))
		}
	}
	if g.isTrueCircle() {
		markCircleCentre(d, g.DeadPoint(g.Eccentric), g.Radius, valveEdgePen, "valve-circle", "T_{h1}")
	}
	d.LabelPoint(d.Origin, geom.Pt(-1, -1), d.Label("O"))
	g.markAdvance(d)
	d.DrawRotationArrow()
	if θ := g.measuredAngle(); g.options.Angle != nil {
		l := d.Label("*θ* = " + dial.FormatTenths(g.Builder, θ) + "\n" + g.displacementText(θ))
		l.CaptionNote = strings.ReplaceAll(l.Text, "\n", ", ")
		d.LabelledRay(θ, l)
	}
	d.SetRayMarker(d.RimRadius)
}

// drawEdges draws the circles of the two edges that open and close a port, and the opening between them.
func (g gearView) drawEdges(d dial.Dial, p valvegear.Port) {
	face := g.Layout().Head
	moving, fixed := g.edgePositions(p)
	edgeView, portRadius, width := g.forEdgeAt(moving), g.midRadius+fixed, math.Abs(face.SteamPort-face.ExhaustPort)
	openRadius := func(θ kinematics.Angle) float64 {
		return portRadius - g.Side()*p.Sign*min(width, p.Opening(edgeView.Slide, θ))
	}
	from, to := p.OpenBetween(edgeView.Slide)
	p.Shade(g.Builder, d.AreaBetween(from, to, dial.ConstantRadius(portRadius), openRadius))
	d.ConcentricCircle(portRadius, g.portEdgePen(), "lap-circle "+p.Classes())
	if g.isTrueCircle() {
		d.Circle(d.PolarPoint(g.DeadPoint(g.Eccentric), g.Radius), edgeView.midRadius*d.Scale,
			valveEdgePen, "curve valve-circle "+p.Classes())
	} else {
		d.ClosedCurve(edgeView.valveRadius, valveEdgePen, "valve-circle "+p.Classes())
	}
	d.Dot(d.PolarPoint(from, portRadius), canvas.Black, "event")
	d.Dot(d.PolarPoint(to, portRadius), canvas.Black, "event")

	// The letters stand where the two edges are farthest apart, on the side of the shut port. Each is minAngleApart
	// degrees to one side of that ray.
	const minAngleApart = 12
	mostClosedAt, _ := edgeView.Extreme(-p.Sign)
	drawLetter := func(θ kinematics.Angle, radius float64, text string) {
		d.Disc(d.PolarPoint(θ, radius), 0.35, canvas.Pen{}, canvas.Black, "edge")
		d.LabelPoint(d.PolarPoint(θ, radius), geom.Point{}, d.Label(text))
	}
	drawLetter(mostClosedAt-minAngleApart, edgeView.valveRadius(mostClosedAt-minAngleApart), edgeLetter(p))
	drawLetter(mostClosedAt+minAngleApart, portRadius, edgeLetter(p)+"′")
}
