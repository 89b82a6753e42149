package diagram

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// millValve is the mill engine's main valve from first principles, in mm.
type millValve struct {
	inside   bool      // inside admission, with the eccentric opposite
	rod      float64   // the eccentric rod's length, if it is not 300
	harmonic bool      // as if the eccentric rod were infinite
	rider    millRider // the expansion valve, if there is one
}

// millRider is an expansion valve that cuts off at a third of the stroke.
type millRider struct{ radius, rod, advance float64 }

// The mill engine's own expansion valve, one whose passage opens again before
// the main valve has shut, and one whose passage opens later than the port.
var (
	ownRider       = millRider{radius: 50, rod: 300, advance: 90}
	reopeningRider = millRider{radius: 21, rod: 300, advance: 90}
	lateRider      = millRider{radius: 80, rod: 900, advance: 40}
)

func (v millValve) hasRider() bool { return v.rider != millRider{} }

var bothAdmissions = []millValve{{}, {inside: true}}

// analyze returns the mill engine with this valve.
func (v millValve) analyze(t testing.TB) *engine.Analysis {
	return millWith(t, func(c *engine.Cylinder) {
		c.Valve.Inside, c.Valve.RodLength = v.inside, v.rodLength()/1000
		c.Expansion.Radius, c.Expansion.RodLength = v.rider.radius/1000, v.rider.rod/1000
		c.Expansion.Advance = kinematics.Angle(v.rider.advance)
		if !v.hasRider() {
			c.Expansion = nil
		}
	})
}

func (v millValve) rodLength() float64 { return cmp.Or(v.rod, 300) }

// side is +1 if the valve admits steam to the head end by moving towards the shaft.
func (v millValve) side() float64 {
	if v.inside {
		return -1
	}
	return 1
}

// rodEnd returns how far a rod's end is from the shaft, with its eccentric at
// an angle from the line of stroke.
func rodEnd(eccentric, rod float64) float64 {
	sin, cos := sincos(eccentric)
	return 50*cos + math.Sqrt(rod*rod-50*50*sin*sin)
}

func (v millValve) radius(θ float64) float64 {
	eccentric := θ + 30 + 90*v.side()
	if _, cos := sincos(eccentric); v.harmonic {
		return v.rodLength() + 50*cos
	}
	return rodEnd(eccentric, v.rodLength())
}

func (v millValve) shift(θ float64) float64 { return v.side() * (v.rodLength() - v.radius(θ)) }

// radiusOf returns the distance from the shaft at a shift.
func (v millValve) radiusOf(shift float64) float64 { return v.rodLength() - v.side()*shift }

// way is a way through the valve. It opens when sign times the shift passes the lap.
type way struct {
	classes   string
	end       kinematics.End
	steam     bool
	sign, lap float64
}

const millPort = 24

var millWays = []way{
	{"steam head-end", kinematics.HeadEnd, true, 1, 25}, {"steam crank-end", kinematics.CrankEnd, true, -1, 19},
	{"exhaust head-end", kinematics.HeadEnd, false, -1, 4}, {"exhaust crank-end", kinematics.CrankEnd, false, 1, 10},
}

func (v millValve) opening(w way, θ float64) float64 {
	return max(0, min(millPort, w.sign*v.shift(θ)-w.lap))
}

// beyond returns the angles between which the valve is past the lap by a depth.
func (v millValve) beyond(w way, depth float64) (from, to float64) {
	widest := 150 - 90*w.sign
	past := func(θ float64) float64 { return w.sign*v.shift(θ) - w.lap - depth }
	return crossing(past, widest-180, widest), crossing(past, widest, widest+180)
}

// within returns a few angles at which a way is open.
func (v millValve) within(w way) []float64 {
	from, to := v.beyond(w, 0)
	return []float64{from + 0.12*(to-from), from + 0.45*(to-from), from + 0.8*(to-from)}
}

// share returns the piston's distance from the way's end, in percent.
func (w way) share(θ float64) float64 { return 100 * w.end.Share(millTravel(θ)/600) }

func (w way) dead() float64 { return w.end.DeadCentre().Degrees() }

func (v millValve) lapRadius(w way) float64 { return v.openRadius(w, 0) }

// openRadius returns the distance from the shaft at which a way is open by so much.
func (v millValve) openRadius(w way, opening float64) float64 {
	return v.radiusOf(w.sign * (w.lap + opening))
}

// riderRadius is radius for the expansion valve, about the main valve's mid circle.
func (v millValve) riderRadius(θ float64) float64 {
	x := v.rider
	sin, cos := sincos(θ + x.advance + 90*v.side())
	return v.rodLength() + x.radius*cos + math.Sqrt(x.rod*x.rod-x.radius*x.radius*sin*sin) - x.rod
}

// third returns the angle at which the piston has come a third of its way from the end.
func (w way) third() float64 {
	return crossing(func(θ float64) float64 { return w.share(θ) - 100.0/3 }, w.dead(), w.dead()+180)
}

// cover returns how far the two valves' motions have narrowed a way's passage.
func (v millValve) cover(w way, θ float64) float64 {
	return w.sign * v.side() * (v.riderRadius(θ) - v.radius(θ))
}

// gap returns how far the passage is open with both valves at mid-travel.
func (v millValve) gap(w way) float64 { return v.cover(w, w.third()) }

func (v millValve) passage(w way) func(θ float64) float64 {
	gap := v.gap(w)
	return func(θ float64) float64 { return gap - v.cover(w, θ) }
}

// through returns how far a way is open through both valves.
func (v millValve) through(w way, θ float64) float64 {
	if !w.steam || !v.hasRider() {
		return v.opening(w, θ)
	}
	return max(0, min(v.opening(w, θ), v.passage(w)(θ)))
}

// events returns the angles at which both valves together open a way, and first shut it.
func (v millValve) events(w way) (opens, shuts float64) {
	opens, shuts = v.beyond(w, 0)
	if !w.steam || !v.hasRider() {
		return opens, shuts
	}
	if passage := v.passage(w); passage(opens) < 0 {
		opens = crossing(passage, opens, w.third()-1)
	}
	return opens, w.third()
}

// widest returns the greatest opening of a way through both valves.
func (v millValve) widest(w way) (most float64) {
	from, to := v.events(w)
	for θ := from; θ < to; θ += 0.01 {
		most = max(most, v.through(w, θ))
	}
	return most
}

// tabulates checks the table of events: the angle, the share of the stroke
// from the end and, for an approximation, the error of both.
func (r reader) tabulates(v millValve) {
	r.Helper()
	for _, w := range millWays {
		from, to := v.beyond(w, 0)
		trueFrom, trueTo := millValve{inside: v.inside, rod: v.rod}.beyond(w, 0)
		for θ, exact := range map[float64]float64{from: trueFrom, to: trueTo} {
			row := fmt.Sprintf("%.1f°\n%.1f\n", math.Mod(θ+360+hair, 360), w.share(θ))
			if v.harmonic {
				row += fmt.Sprintf("%+.1f°\n%+.1f\n", θ-exact, w.share(θ)-w.share(exact))
			}
			r.says(strings.NewReplacer("-0.0", "0.0", "+0.0", "0.0", "-", "−").Replace(row))
		}
	}
}

// ray checks that a ray of the dial runs at an angle. Labels may break it.
func (r reader) ray(at polar, θ float64) {
	r.Helper()
	if !slices.ContainsFunc(r.all("event-ray"), func(s scene.Shape) bool {
		return straying(slices.Concat(s.Lines...), []geom.Point{at(θ, 0), at(θ, 1e4)}) <= onPaper
	}) {
		r.Errorf("no ray runs at %.1f°", θ)
	}
}
