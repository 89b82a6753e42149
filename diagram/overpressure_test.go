package diagram

import (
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

func init() {
	readBack("Overpressure", readBackOverpressure)
	readBack("Overpressure", readBackFourStrokeOverpressure)
	readBack("Overpressure", readBackVerticalOverpressure)
	readBack("Overpressure", readBackFliegnersConvention)
	readBack("Overpressure", readBackDesignLayout)
	readBack("Variation.Overpressure", readBackVariedOverpressure)
	readBack("Worksheet", readBackMassForceExercise)
}

// againstTravel returns the curve of one of the mill engine's forces.
func (at axes) againstTravel(force func(float64) float64) func(float64) geom.Point {
	return func(θ float64) geom.Point { return at(millTravel(θ), force(θ)) }
}

// gasForce reads both strokes of a turn, each with the jump at its start.
func (r reader) gasForce(gas func(float64) geom.Point) {
	r.Helper()
	r.follows("curve gas-force forward", -hair, 180-hair, gas)
	r.follows("curve gas-force return", 180-hair, 360-hair, gas)
}

func (r reader) pressureBehind(at axes) {
	r.Helper()
	r.follows("pressure-behind forward", hair, 180-hair, at.againstTravel(func(θ float64) float64 {
		return (millCard(kinematics.HeadEnd, θ) - 101.325) * math.Pi / 4 * 0.16
	}))
	r.follows("pressure-behind return", 180+hair, 360-hair, at.againstTravel(func(θ float64) float64 {
		return -(millCard(kinematics.CrankEnd, θ) - 101.325) * math.Pi / 4 * (0.16 - 0.0049)
	}))
}

// hatching checks that the hatching lies between gas and mass force, and
// says rightly whether their difference acts with the motion.
func (r reader) hatching(at axes) {
	r.Helper()
	for stroke, start := range map[string]float64{"forward": 0, "return": 180} {
		for class, drives := range map[string]bool{"with-motion": true, "against-motion": false} {
			for _, line := range r.all("hatch " + class + " " + stroke)[0].Lines {
				p := line[0].Lerp(line[1], 0.5)
				θ := crossing(func(θ float64) float64 { return at(millTravel(θ), 0).X - p.X }, start, start+180)
				gas, mass := at(0, millGasForce(θ)).Y, at(0, millMassForce(θ)).Y
				if line[0].Dist(line[1]) > 0.5 && ((p.Y-gas)*(p.Y-mass) > 0 || (gas < mass) != (drives == (start == 0))) {
					r.Errorf("the hatching %s %s is out of place at %.0f°", class, stroke, θ)
				}
			}
		}
	}
}

func readBackOverpressure(p proof) {
	for _, width := range []float64{80, 160, 400} {
		r := p.whole(Overpressure(analyze(p, mill()), OverpressureOptions{Options: Options{Width: width}, Compare: []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}}))
		at := r.scales(0)
		r.gasForce(at.againstTravel(millGasForce))
		r.pressureBehind(at)
		r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
		r.hatching(at)
		const scale = 212 * 0.3 * 16 * math.Pi * math.Pi // M r ω², in N
		for _, model := range []string{"radinger", "fliegner"} {
			r.model("curve mass-force", model, millLambda, func(x, y float64) geom.Point { return at(600*x, scale*y/1000) })
		}
		lower := r.scales(1)
		r.deviations(millLambda, func(x, y float64) geom.Point { return lower(600*x, scale*y) })
		r.points(400, at(millTravel(40), millMassForce(40)), at(millTravel(40), millGasForce(40)))
		greatest := 0.0
		for θ := hair; θ < 360; θ += 0.1 {
			greatest = max(greatest, math.Abs(millGasForce(θ)-millMassForce(θ)))
		}
		r.says(fmt.Sprintf("%.1f kN", greatest))
		cutoff := at(200, millGasForce(1))
		if !slices.ContainsFunc(r.line("gas-force forward"), func(p geom.Point) bool { return p.Dist(cutoff) < 1e-4 }) {
			p.Error("the cut-off is not a point of the curve")
		}
	}
}

func readBackFourStrokeOverpressure(p proof) {
	for _, a := range []*engine.Analysis{millFourStroke(p), analyze(p, petrolEngine())} {
		r, t := p.whole(Overpressure(a, OverpressureOptions{})), a.Trains[0]
		frames := len(r.all("frame"))
		curve := func(n int, force func(engine.State) float64) func(float64) geom.Point {
			at := r.scales(n)
			return func(θ float64) geom.Point {
				s := t.At(kinematics.Angle(θ))
				return at(1000*s.Travel, force(s)/1000)
			}
		}
		gas, mass := func(s engine.State) float64 { return s.Gas }, func(s engine.State) float64 { return s.Gas - s.Crosshead }
		// Power with its blow-down, compression, intake, and exhaust.
		r.follows("gas-force forward", -hair, 180+hair, curve(0, gas))
		r.follows("gas-force return", 540+hair, 720-hair, curve(0, gas))
		r.follows("gas-force forward", 360-hair, 540+hair, curve(frames-1, gas))
		r.follows("gas-force return", 180+hair, 360-hair, curve(frames-1, gas))
		for n := range frames {
			r.follows("curve mass-force", 0, 180, curve(n, mass))
		}
		r.magnifies("Exhaust and intake", frames-1, 0)
		if frames == 3 {
			r.magnifies("The compression stroke alone", 1, 0)
			leaves := crossing(func(θ float64) float64 { return curve(1, gas)(θ).Y - r.frame(1).Min.Y }, 540, 719)
			r.follows("magnified gas-force", 540+hair, leaves, curve(1, gas))
		}
		r.points(400, curve(frames-1, mass)(400), curve(frames-1, gas)(400))
		r.says("TDC", "BDC", "power stroke")
	}
}

// upright stands the mill engine over its shaft, so slow that its weight matters.
func upright() engine.Engine {
	e := mill()
	e.Speed, e.Cylinders[0].Vertical, e.Cylinders[0].ReciprocatingMass = 12*rpm, true, 10*212
	return e
}

const uprightWeight = 2.12 * 9.80665 // kN

// uprightMassForce has ten times the mass at a tenth of the speed.
func uprightMassForce(θ float64) float64 { return millMassForce(θ) / 10 }

func readBackVerticalOverpressure(p proof) {
	r := p.whole(Overpressure(analyze(p, upright()), OverpressureOptions{}))
	at := r.scales(0)
	less := func(θ float64) float64 { return uprightMassForce(θ) - uprightWeight }
	load := func(θ float64) float64 { return millGasForce(θ) - less(θ) }
	r.gasForce(at.againstTravel(millGasForce))
	r.pressureBehind(at)
	r.follows("curve mass-force", 0, 180, at.againstTravel(less))
	for _, θ := range []float64{crossing(load, 90, 180-hair), crossing(load, 270, 360-hair)} {
		r.marks("load-reversal", at.againstTravel(less)(θ))
		r.says(fmt.Sprintf("%.0f°", θ))
	}
	r.joins("dimension", at(millTravel(60), less(60)), at(millTravel(60), millGasForce(60)))
	cutoff := crossing(func(θ float64) float64 { return millTravel(θ) - 200 }, 0, 180)
	r.says(fmt.Sprintf("crosshead %.0f kN", load(cutoff)), fmt.Sprintf("%.0f kN at 60°", load(60)), "before friction")
}

// Fliegner's (7), with his φ and his sense of the forces: q = m r ω² (cos φ − λ cos 2φ).
func readBackFliegnersConvention(p proof) {
	a, err := engine.Analyze(mill(), kinematics.Radinger)
	if err != nil {
		p.Fatal(err)
	}
	r := p.whole(Overpressure(a, OverpressureOptions{PerArea: true, FromCrankEnd: true}))
	const area = math.Pi / 4 * 0.16
	his := r.scales(0)
	ours := axes(func(travel, force float64) geom.Point { return his(600-travel, -force/area/100) })
	r.follows("curve mass-force", 0, 180, func(φ float64) geom.Point {
		_, first := sincos(φ)
		_, second := sincos(2 * φ)
		return his(600-millTravel(φ+180), 212/area*0.3*16*math.Pi*math.Pi*(first-millLambda*second)/1e5)
	})
	r.follows("gas-force forward", 180-hair, 360-hair, ours.againstTravel(millGasForce))
	r.follows("gas-force return", -hair, 180-hair, ours.againstTravel(millGasForce))
	r.follows("pressure-behind return", hair, 180-hair, func(θ float64) geom.Point {
		return his(600-millTravel(θ), -(millCard(kinematics.HeadEnd, θ)-101.325)/100)
	})
	r.follows("pressure-behind forward", 180+hair, 360-hair, func(θ float64) geom.Point {
		return his(600-millTravel(θ), (millCard(kinematics.CrankEnd, θ)-101.325)/100*(1-0.0049/0.16))
	})
	r.says("(bar)", "1257 cm²")
}

func readBackDesignLayout(p proof) {
	r := p.whole(Overpressure(analyze(p, mill()), OverpressureOptions{Design: true}))
	at := r.scales(0)
	r.gasForce(at.againstTravel(millGasForce))
	r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
	const level = (115 - 101.325) * math.Pi / 4 * 0.0049 // the back pressure on the piston rod's area
	r.joins("back-pressure", at(0, level), at(600, level))
	for end, area := range []float64{math.Pi / 4 * 0.16, -math.Pi / 4 * (0.16 - 0.0049)} {
		end := kinematics.End(end)
		place := func(u, pressure float64) geom.Point { return at(600*end.Share(u), level+(pressure-115)*area) }
		r.follows("curve card "+end.String()+"-end", hair, 360+hair, at.againstTravel(func(θ float64) float64 { return level + (millCard(end, θ)-115)*area }))
		centre := place(-0.06, 0)
		r.marks("centre", centre)
		r.joins("asymptote", place(-0.06, 800), centre, place(1, 0))
		// The ray meets the upright through the cut-off at the height of the hyperbola's point.
		corners := r.take("curve construction").Lines[0]
		r.same("the cut-off", corners[0], place(1.0/3, 800))
		r.near("distance of the ray from its crossing", corners[3].DistToSegment(centre, corners[1]), 0, onPaper)
		u := (corners[2].X - place(0, 0).X) / (place(1, 0).X - place(0, 0).X)
		r.same("the hyperbola's point", corners[2], place(u, millPressure(u, true)))
	}
}

func TestOverpressureRefusesWhatItCannotDraw(t *testing.T) {
	if _, err := Overpressure(analyze(t, petrolEngine()), OverpressureOptions{Design: true}); err == nil || !strings.Contains(err.Error(), "steam") {
		t.Errorf("a layout for designing without steam gives %v", err)
	}
	if _, err := Overpressure(analyze(t, heavyRod()), OverpressureOptions{PerArea: true}); err == nil || !strings.Contains(err.Error(), "bore") {
		t.Errorf("forces per area without a bore give %v", err)
	}
}

func TestWorksheetPrintsTheLettersOfItsTask(t *testing.T) {
	for n := range randomEngines {
		e, _ := randomEngine(t, n)
		for letters, answers := range map[string]bool{"A B": false, "A B S": true} {
			r := read(t)(Worksheet(analyze(t, e), WorksheetOptions{Answers: answers}))
			for letter := range strings.FieldsSeq(letters) {
				if !slices.ContainsFunc(r.scene.Texts, func(text scene.Text) bool { return text.Line.String() == letter }) {
					t.Errorf("engine %d: the worksheet lacks %s", n, letter)
				}
			}
		}
	}
}

func readBackVariedOverpressure(p proof) {
	r := p.whole(millSpeeds(p).Overpressure(Options{}))
	at := r.scales(0)
	r.gasForce(at.againstTravel(millGasForce))
	r.pressureBehind(at)
	for i, k := range speedFactors {
		r.variant("mass-force", i, 180, at.againstTravel(func(θ float64) float64 { return k * k * millMassForce(θ) }))
	}
}

func readBackMassForceExercise(p proof) {
	for _, answers := range []bool{false, true} {
		r := p.whole(Worksheet(analyze(p, mill()), WorksheetOptions{Options: Options{Width: 80}, Answers: answers}))
		r.says("1 cm = 50 mm", "1 cm = 20 kN")
		at := r.scales(0)
		r.near("a centimetre each way", at(50, 20).Dist(at(0, 0).Add(geom.Pt(10, -10))), 0, 1e-9)
		r.gasForce(at.againstTravel(millGasForce))
		if answers {
			r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
			r.joins("curve tangent", fliegnersTangents(millLambda, func(x, y float64) geom.Point { return at(600*x, y*millMassForce(0)/(1+millLambda)) })...)
			r.hatching(at)
		}
	}
}

func TestOverpressureIsHatchedAsFliegnerDoes(t *testing.T) {
	r := read(t)(Overpressure(analyze(t, mill()), OverpressureOptions{}))
	slope := func(classes string) float64 {
		line := r.line(classes)
		return (line[1].Y - line[0].Y) / (line[1].X - line[0].X)
	}
	r.near("product of the slopes", slope("hatch with-motion forward")*slope("hatch with-motion return"), -1, 1e-6)
	if r.all("hatch with-motion")[0].Pen.Dash != nil || r.all("hatch against-motion")[0].Pen.Dash == nil {
		t.Error("the hatching must be solid with the motion, and dashed against it")
	}
	θ := 90.0
	for millGasForce(θ) > millMassForce(θ) {
		θ += 0.001
	}
	r.near("load reversal", r.arc("load-reversal").Centre.Dist(r.scales(0)(millTravel(θ), millMassForce(θ))), 0, onPaper)
}
