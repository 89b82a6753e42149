package diagram

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func init() {
	readBack("Indicator", readBackIndicator)
	readBack("Indicator", readBackMeasuredCard)
	readBack("Indicator", readBackGasExchange)
	readBack("Indicator", readBackLogCard)
	readBack("Indicator", readBackShrunkLogCard)
	readBack("Variation.Indicator", readBackVariedIndicator)
}

// millAbscissa is in mm, degrees or litres.
func millAbscissa(against Abscissa, end kinematics.End, θ float64) float64 {
	switch against {
	case AgainstAngle:
		return θ
	case AgainstVolume:
		return (end.Share(millTravel(θ)/600) + 0.06) * 600 * math.Pi / 4 * (0.16 - 0.0049*float64(end))
	}
	return millTravel(θ)
}

func readBackIndicator(p proof) {
	for _, against := range []Abscissa{0, AgainstAngle, AgainstVolume} {
		r := p.whole(Indicator(analyze(p, mill()), IndicatorOptions{Against: against}))
		at := r.scales(0)
		for _, end := range kinematics.BothEnds() {
			card := func(θ float64) geom.Point { return at(millAbscissa(against, end, θ), millCard(end, θ)/100) }
			r.follows("pressure "+end.String()+"-end", -hair, 360-hair, card)
			if end == kinematics.HeadEnd {
				r.marks("event", card(crossing(func(θ float64) float64 { return millTravel(θ) - 200 }, 0, 180)))
			}
		}
		r.level("atmosphere", 0, 1.01325)
		if against == 0 {
			for _, outer := range []float64{-36, 636} {
				if !slices.ContainsFunc(r.all("clearance"), func(s scene.Shape) bool {
					return slices.ContainsFunc(s.Lines[0], func(p geom.Point) bool { return math.Abs(p.X-at(outer, 0).X) < 1e-6 })
				}) {
					p.Errorf("no clearance ends at %g mm", outer)
				}
			}
		}
	}
}

// Against the angle, a four-stroke card has its firing dead centre in the middle.
func readBackMeasuredCard(p proof) {
	a := millFourStroke(p)
	card := a.Trains[0].Cards.Head.(*indicator.Measured)
	r := p.whole(Indicator(a, IndicatorOptions{Against: AgainstAngle}))
	at := r.scales(0)
	graph := func(c indicator.Card) func(float64) geom.Point {
		return at.of(func(θ float64) float64 { return c.Pressure(kinematics.Angle(θ)) / 1e5 })
	}
	r.follows("pressure head-end", -360, 360, graph(card))
	r.level("atmosphere", 0, 1.01325)
	r.level("atmosphere", 1, 1.01325)
	lower := r.scales(1).of(func(θ float64) float64 { return card.Pressure(kinematics.Angle(θ)) / 1e5 })
	for r.unread("gas-exchange") != nil {
		distance := straying(r.take("gas-exchange").Lines[0], sampled(-360, 360, lower))
		r.near("the gas exchange's distance from the card", distance, 0, onPaper)
	}
	low, high := card.Spread()
	r.spans("spread", graph(low)(20), graph(high)(20))
}

func readBackVariedIndicator(p proof) {
	var v Variation
	factors := []float64{1, 1.5}
	for _, k := range factors {
		v.Variants = append(v.Variants, Variant{Analysis: millWith(p, func(c *engine.Cylinder) {
			c.Steam.Admission *= k
			c.Steam.Exhaust *= k
		})})
	}
	for _, against := range []Abscissa{0, AgainstAngle, AgainstVolume} {
		r := p.whole(v.Indicator(IndicatorOptions{Against: against}))
		at := r.scales(0)
		for i, k := range factors {
			r.variant("pressure", i, 360, func(θ float64) geom.Point {
				return at(millAbscissa(against, kinematics.HeadEnd, θ), k*millCard(kinematics.HeadEnd, θ)/100)
			})
		}
		r.level("atmosphere", 0, 1.01325)
	}
}

// otto is the mill engine's cylinder on Otto's ideal card.
func otto(t testing.TB) *engine.Analysis {
	return millWith(t, func(c *engine.Cylinder) {
		c.Steam, c.Valve, c.Expansion, c.PistonRod, c.Clearance = nil, nil, nil, 0, kinematics.Both(0.125)
		c.Combustion = &indicator.Combustion{Intake: 0.8e5, Exhaust: 1.2e5, Peak: 50e5, Exponent: 1.3}
	})
}

// ottoCard returns its share of the stroke and its pressure in bar.
func ottoCard(θ float64) (x, p float64) {
	θ = math.Mod(θ+720, 720)
	x = millTravel(θ) / 600
	return x, [...]float64{50 * math.Pow(0.125/(x+0.125), 1.3), 1.2, 0.8, 0.8 * math.Pow(1.125/(x+0.125), 1.3)}[int(θ/180)]
}

func readBackGasExchange(p proof) {
	r := p.whole(Indicator(otto(p), IndicatorOptions{}))
	upper, lower := r.scales(0), r.scales(1)
	on := func(at axes) func(float64) geom.Point {
		return func(θ float64) geom.Point { x, bar := ottoCard(θ); return at(600*x, bar) }
	}
	r.follows("pressure head-end", -hair, 720-hair, on(upper))
	for _, part := range geom.Clip(sampled(-360-hair, 360-hair, on(lower)), r.frame(1)) {
		r.matches("gas-exchange", part)
	}
	r.level("atmosphere", 0, 1.01325)
	r.level("atmosphere", 1, 1.01325)
	r.marks("peak", upper(0, 50))
	r.spans("loop", lower(300, 0.8), lower(300, 1.2))
	r.prints(fmt.Sprintf("magnified %.0f times", lower(0, 1).Dist(lower(0, 0))/upper(0, 1).Dist(upper(0, 0))))
	r.prints("TDC", "BDC", "power", "exhaust", "intake", "compression", "pmax = 50.0 bar")
	r.panel("exchange").joins("loop-edge", lower(600, 1.2), lower(600, 0.8))
	r.says("exhaust and intake −0.400 bar")
}

// logScales reads a frame whose two scales are logarithmic.
func (r reader) logScales() axes {
	var across, up []geom.Point // a tick's logarithm, and its place
	for _, text := range r.scene.Texts {
		if v, err := strconv.ParseFloat(text.Line.String(), 64); err == nil && text.Anchor == scene.Middle {
			across = append(across, geom.Pt(math.Log(v), text.At.X))
		} else if err == nil {
			up = append(up, geom.Pt(math.Log(v), r.tickNear(geom.Pt(text.At.X, text.Box().Centre().Y))))
		}
	}
	place := func(ticks []geom.Point, v float64) float64 {
		first, last := ticks[0], ticks[len(ticks)-1]
		return first.Lerp(last, (math.Log(v)-first.X)/(last.X-first.X)).Y
	}
	return func(x, y float64) geom.Point { return geom.Pt(place(across, x), place(up, y)) }
}

func readBackLogCard(p proof) {
	const litres = 600 * math.Pi / 4 * 0.16
	r := p.whole(Indicator(otto(p), IndicatorOptions{Against: AgainstLogVolume}))
	at := r.logScales()
	card := func(θ float64) geom.Point { x, bar := ottoCard(θ); return at(litres*(x+0.125), bar) }
	r.follows("pressure head-end", -hair, 720-hair, card)
	for name, start := range map[string]float64{"expansion": 0, "compression": 540} {
		ends := r.take("polytrope " + name).Lines[0]
		for _, end := range ends {
			r.near("the "+name+" off the card", end.DistToSegment(card(start+hair), card(start+180-hair)), 0, onPaper)
		}
		if share := ends[0].Dist(ends[1]) / card(start+hair).Dist(card(start+180-hair)); share < 0.7 {
			r.Errorf("the %s's line covers only %.2f of its stroke", name, share)
		}
	}
	r.near("the atmospheric line", r.take("atmosphere").Lines[0][0].Y, at(1, 1.01325).Y, onPaper)
	r.prints("compression m = 1.30", "expansion m = 1.30")
}

// The exponents and the peak are those that are given, and the card that the
// diagram factor shrinks towards the exhaust line of 1.15 bar stands beside them.
func readBackShrunkLogCard(p proof) {
	a := millWith(p, func(c *engine.Cylinder) { c.SingleActing, c.PistonRod, c.Steam.DiagramFactor = true, 0, 0.8 })
	r := p.whole(Indicator(a, IndicatorOptions{Against: AgainstLogVolume}))
	at := r.logScales()
	card := func(factor float64) func(float64) geom.Point {
		return func(θ float64) geom.Point {
			bar := millCard(kinematics.HeadEnd, θ) / 100
			return at(millAbscissa(AgainstVolume, kinematics.HeadEnd, θ), 1.15+factor*(bar-1.15))
		}
	}
	r.follows("pressure head-end", -hair, 360-hair, card(1))
	r.follows("shrunk head-end", -hair, 360-hair, card(0.8))
	for name, θ := range map[string]float64{"expansion": 100, "compression": 340} {
		line := r.take("polytrope " + name).Lines[0]
		r.near("the card's distance from the line of "+name, straying([]geom.Point{card(1)(θ)}, line), 0, onPaper)
	}
	r.near("the atmospheric line", r.take("atmosphere").Lines[0][0].Y, at(10, 1.01325).Y, onPaper)
	r.prints("diagram factor 0.8", "compression m = 1.00", "expansion m = 1.00")
	read(p.T)(Indicator(a, IndicatorOptions{})).says("diagram factor 0.8", "below the steam’s pressure of 8.00 bar")
}

// levelCard is a four-stroke card that peaks just before its firing dead centre,
// and whose gas exchange is level once the blow-down is over.
type levelCard struct{}

func (levelCard) Cycle() kinematics.Angle     { return 720 }
func (levelCard) Corners() []kinematics.Angle { return []kinematics.Angle{200, 540, 719.98} }

func (levelCard) MeanPressure() float64 { return 10e5 }

func (levelCard) Pressure(angle kinematics.Angle) float64 {
	θ := (angle - 719.98).Wrap(720).Degrees()
	return 1e5 + 49e5*max(0, 1-θ/200, (θ-630)/90)
}

func TestLevelGasExchangeHasNoPanelAndThePeakIsWrapped(t *testing.T) {
	a := millWith(t, func(c *engine.Cylinder) {
		c.Steam, c.Valve, c.Expansion, c.SingleActing, c.Cards.Head = nil, nil, nil, true, levelCard{}
	})
	r := read(t)(Indicator(a, IndicatorOptions{}))
	if _, available := r.Panels(); slices.Contains(available, "exchange") {
		t.Errorf("the panels are %v", available)
	}
	r.prints("50.0 bar at crank angle 0.0°")
	r.says("Exhaust and intake run at one pressure")
}

func TestIndicatorSaysTheResults(t *testing.T) {
	bar := func(pressure float64) string { return fmt.Sprintf("%#.3g bar", pressure/1e5) }
	a := millFourStroke(t)
	head := a.Results().Cylinders[0].Head
	gross, pumping, _ := a.Trains[0].GrossMeanPressure(kinematics.HeadEnd)
	for _, against := range []Abscissa{AgainstTravel, AgainstAngle} {
		r := read(t)(Indicator(a, IndicatorOptions{Against: against}))
		r.prints(fmt.Sprintf("%s at crank angle %.1f°", bar(*head.PeakPressure), *head.PeakPressureAt))
		r.says("mean effective pressure is "+bar(*head.MeanPressure), fmt.Sprintf("delivers %#.3g kJ", *head.Work/1e3),
			"power stroke contribute "+bar(gross), "exhaust and intake "+strings.Replace(bar(pumping), "-", "−", 1))
	}
	// The two ends of the mill engine give 33.9 kJ and 32.9 kJ.
	read(t)(Indicator(analyze(t, mill()), IndicatorOptions{})).says("is 4.50 bar, and the cylinder delivers 66.8 kJ")
}

func TestLogCardNeedsAClearance(t *testing.T) {
	a := millWith(t, func(c *engine.Cylinder) { c.Clearance, c.Steam.Compression = ends{}, ends{} })
	if _, err := Indicator(a, IndicatorOptions{Against: AgainstLogVolume}); err == nil ||
		!strings.Contains(err.Error(), "needs the clearance") {
		t.Errorf("got %v", err)
	}
}

func TestACardNeedsNoBore(t *testing.T) {
	a := millWith(t, func(c *engine.Cylinder) { c.Bore, c.PistonRod = 0, 0 })
	read(t)(Indicator(a, IndicatorOptions{})).says("mean effective pressure is 4.50 bar.")
	read(t)(Indicator(a, IndicatorOptions{Against: AgainstLogVolume})).prints("V/Vh", "m = 1.00")
	if _, err := Indicator(a, IndicatorOptions{Against: AgainstVolume}); err == nil ||
		!strings.Contains(err.Error(), "bore") {
		t.Errorf("against the volume: got %v", err)
	}
}
