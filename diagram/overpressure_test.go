package diagram

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Overpressure", readBackOverpressure)
	readBack("Overpressure", readBackStrokesSideBySide)
	readBack("Overpressure", readBackHangingAndUprightCylinders)
	readBack("Overpressure", readBackFliegnersConvention)
	readBack("Overpressure", readBackDesignLayout)
	readBack("Variation.Overpressure", readBackVariedOverpressure)
	readBack("Worksheet", readBackMassForceExercise)
}

const (
	millHeadArea  = math.Pi / 4 * 0.16                   // m²
	millCrankArea = math.Pi / 4 * (0.16 - 0.0049)        // m²
	millMassScale = 0.212 * 0.3 * 16 * math.Pi * math.Pi // M r ω², in kN
)

// againstTravel returns the curve of one of the mill engine's forces.
func (at axes) againstTravel(force func(float64) float64) func(float64) geom.Point {
	return func(θ float64) geom.Point { return at(millTravel(θ), force(θ)) }
}

// gasForce reads both strokes of a turn, each with the jump at its end.
func (r reader) gasForce(gas func(float64) geom.Point) {
	r.Helper()
	r.follows("curve gas-force forward", hair, 180+hair, gas)
	r.follows("curve gas-force return", 180+hair, 360+hair, gas)
}

// millCards reads the panel of the indicator cards, and the pressure behind the
// piston that comes with it. The axes take travel from the head end, and kN.
func (r reader) millCards(forces, cards axes, forward, back string) {
	r.Helper()
	for _, end := range []kinematics.End{kinematics.HeadEnd, kinematics.CrankEnd} {
		bar := func(θ float64) float64 { return millCard(end, θ) / 100 }
		r.panel("cards").follows("curve pressure "+end.String()+"-end", hair, 360+hair, cards.againstTravel(bar))
	}
	r.follows("pressure-behind "+forward, hair, 180-hair, forces.againstTravel(func(θ float64) float64 {
		return (millCard(kinematics.HeadEnd, θ) - 101.325) * millHeadArea
	}))
	r.follows("pressure-behind "+back, 180+hair, 360-hair, forces.againstTravel(func(θ float64) float64 {
		return -(millCard(kinematics.CrankEnd, θ) - 101.325) * millCrankArea
	}))
}

// shading checks that the hatching lies between gas and mass force where the
// load drives, and where it resists.
func (r reader) shading(at axes) {
	r.Helper()
	for stroke, start := range map[string]float64{"forward": 0, "return": 180} {
		for motion, drives := range map[string]bool{"with": true, "against": false} {
			lines := r.all("hatch " + motion + "-motion " + stroke)[0].Lines
			if len(lines) == 0 {
				r.Errorf("the %s stroke has no hatching %s the motion", stroke, motion)
			}
			for _, line := range lines {
				p := line[0].Lerp(line[1], 0.5)
				θ := crossing(func(θ float64) float64 { return at(millTravel(θ), 0).X - p.X }, start, start+180)
				gas, mass := at(0, millGasForce(θ)).Y, at(0, millMassForce(θ)).Y
				inPlace := (p.Y-gas)*(p.Y-mass) <= 0 && ((gas < mass) == (start == 0)) == drives
				if line[0].Dist(line[1]) > 0.5 && !inPlace {
					r.Errorf("the hatching of the %s stroke is out of place at %.0f°", stroke, θ)
				}
			}
		}
	}
}

// millAngleAt returns the angle at which the piston has come so far from the head end, in mm.
func millAngleAt(travel float64) float64 {
	return crossing(func(θ float64) float64 { return millTravel(θ) - travel }, 0, 180)
}

func readBackOverpressure(p proof) {
	compare := []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}
	for _, width := range []float64{80, 160, 400} {
		o := OverpressureOptions{Options: Options{Width: width, Panels: "all"}, Compare: compare}
		r := p.whole(Overpressure(analyze(p, mill()), o))
		at, lower := r.scales(0), r.scales(1)
		r.gasForce(at.againstTravel(millGasForce))
		r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
		for _, model := range []string{"radinger", "fliegner"} {
			r.model("curve mass-force", model, millLambda, func(x, y float64) geom.Point {
				return at(600*x, millMassScale*y)
			})
		}
		r.shading(at)
		r.panel("deviation").deviations(millLambda, func(x, y float64) geom.Point {
			return lower(600*x, millMassScale*y)
		})
		r.millCards(at, r.scales(2), "forward", "return")
		r.points(400, at(millTravel(40), millMassForce(40)), at(millTravel(40), millGasForce(40)))
	}
}

// readBackStrokesSideBySide reads a four-stroke engine, whose firing dead centre stands in the middle.
func readBackStrokesSideBySide(p proof) {
	r := p.whole(Overpressure(otto(p), OverpressureOptions{Options: Options{Panels: "all"}}))
	gas := func(θ float64) float64 { _, bar := ottoCard(θ); return (100*bar - 101.325) * millHeadArea }
	forces, detail := r.panel("forces"), r.panel("detail")
	upper, lower := forces.sideBySide(-360, 4), detail.sideBySide(-360, 4)
	for i, way := range []string{"forward", "return", "forward", "return"} {
		start := 180*float64(i) - 360
		forces.follows("curve gas-force "+way, start+hair, start+180+hair, upper.of(gas))
		for _, part := range geom.Clip(sampled(start+hair, start+180+hair, lower.of(gas)), detail.frame(0)) {
			detail.matches("curve magnified gas-force "+way, part)
		}
	}
	forces.follows("curve mass-force", -360, 360, upper.of(millMassForce))
	detail.follows("curve magnified mass-force", -360, 360, lower.of(millMassForce))
	r.says(fmt.Sprintf("magnified %.2g times", lower(0, 1).Dist(lower(0, 0))/upper(0, 1).Dist(upper(0, 0))))
	for θ, class := range map[float64]string{-40: "against-motion return", 90: "with-motion forward"} {
		forces.spans(class, upper(θ, millMassForce(θ)), upper(θ, gas(θ)))
	}
	r.points(400, upper(-320, millMassForce(40)), upper(-320, gas(400)))

	deviation, cards := r.scales(2), r.scales(3)
	r.deviations(millLambda, func(x, y float64) geom.Point { return deviation(600*x, millMassScale*y) })
	r.follows("curve pressure head-end", hair, 720+hair, func(θ float64) geom.Point {
		x, bar := ottoCard(θ)
		return cards(600*x, bar)
	})

	θ := millAngleAt(150)
	r.says("TDC", "BDC", fmt.Sprintf("%.0f kN at a quarter of the power stroke", gas(θ)-millMassForce(θ)))
	r.says(fmt.Sprintf("greatest load %.0f kN", gas(hair)-millMassForce(0)))
}

// sideBySide reads a panel's frame of strokes, which has no numbers beneath it,
// by its ticks at each quarter. The axes take the crank angle of the mill engine.
func (r reader) sideBySide(first, strokes float64) axes {
	var ticks []float64
	for _, tick := range r.all("tick")[0].Lines {
		ticks = append(ticks, tick[0].X)
	}
	var levels []geom.Point // a number, and its height
	for _, text := range r.scene.Texts {
		v, err := strconv.ParseFloat(strings.ReplaceAll(text.Line.String(), "−", "-"), 64)
		if err == nil && text.Class == "tick" && text.Anchor == scene.End {
			levels = append(levels, geom.Pt(v, r.tickNear(geom.Pt(text.At.X, text.Box().Centre().Y))))
		}
	}
	left, right, low, high := ticks[0], ticks[len(ticks)-1], levels[0], levels[len(levels)-1]
	return func(θ, force float64) geom.Point {
		before, share := math.Floor((θ-first)/180), millTravel(θ)/600
		if sin, _ := sincos(first + 180*before + 90); sin < 0 {
			share = 1 - share
		}
		return geom.Pt(left+(right-left)*(before+share)/strokes, low.Y+(force-low.X)*(high.Y-low.Y)/(high.X-low.X))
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

func readBackHangingAndUprightCylinders(p proof) {
	for bank, weight := range map[kinematics.Angle]float64{0: uprightWeight, 180: -uprightWeight} {
		e := upright()
		e.Cylinders[0].Banks = []kinematics.Angle{bank}
		r := p.whole(Overpressure(analyze(p, e), OverpressureOptions{}))
		at := r.scales(0)
		less := func(θ float64) float64 { return uprightMassForce(θ) - weight }
		load := func(θ float64) float64 { return millGasForce(θ) - less(θ) }
		r.gasForce(at.againstTravel(millGasForce))
		r.follows("curve mass-force", 0, 180, at.againstTravel(less))
		θ := millAngleAt(150)
		r.joins("dimension", at(150, less(θ)), at(150, millGasForce(θ)))
		r.says("mass force less weight",
			strings.ReplaceAll(fmt.Sprintf("weight along the stroke G = %.1f kN", weight), "-", "−"))
		r.saysNumber("crosshead: # kN at a quarter of the forward stroke", load(θ))
	}
}

// Fliegner's (7), with his φ and his sense of the forces: q = m r ω² (cos φ − λ cos 2φ).
func readBackFliegnersConvention(p proof) {
	a, err := engine.Analyze(mill(), kinematics.Radinger)
	if err != nil {
		p.Fatal(err)
	}
	o := OverpressureOptions{Options: Options{Panels: "forces,cards"}, PerArea: true, FromCrankEnd: true}
	r := p.whole(Overpressure(a, o))
	his, cards := r.scales(0), r.scales(1)
	ours := axes(func(travel, force float64) geom.Point { return his(600-travel, -force/millHeadArea/100) })
	r.follows("curve mass-force", 0, 180, func(φ float64) geom.Point {
		_, first := sincos(φ)
		_, second := sincos(2 * φ)
		return his(600-millTravel(φ+180), millMassScale/millHeadArea/100*(first-millLambda*second))
	})
	r.follows("gas-force forward", 180+hair, 360+hair, ours.againstTravel(millGasForce))
	r.follows("gas-force return", hair, 180+hair, ours.againstTravel(millGasForce))
	r.millCards(ours, func(travel, bar float64) geom.Point { return cards(600-travel, bar) }, "return", "forward")
	r.says("(bar)", "1260 cm²", "Fliegner’s convention")
}

func readBackDesignLayout(p proof) {
	for _, fromCrankEnd := range []bool{false, true} {
		o := OverpressureOptions{Options: Options{Panels: "forces,detail"}, Design: true, FromCrankEnd: fromCrankEnd}
		r := p.whole(Overpressure(analyze(p, mill()), o))
		fromHeadEnd := func(his axes) axes {
			if !fromCrankEnd {
				return his
			}
			return func(travel, force float64) geom.Point { return his(600-travel, -force) }
		}
		at, detail := fromHeadEnd(r.scales(0)), fromHeadEnd(r.scales(1))
		r.follows("curve gas-force", hair, 180+hair, at.againstTravel(millGasForce))
		r.follows("curve gas-force", 180+hair, 360+hair, at.againstTravel(millGasForce))
		r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
		const level = (115 - 101.325) * (millHeadArea - millCrankArea) // the back pressure on the piston rod
		r.joins("back-pressure", at(0, level), at(600, level))
		r.joins("magnified back-pressure", detail(0, level), detail(600, level))
		for end, area := range []float64{millHeadArea, -millCrankArea} {
			end := kinematics.End(end)
			place := func(u, pressure float64) geom.Point { return at(600*end.Share(u), level+(pressure-115)*area) }
			r.follows("curve card "+end.String()+"-end", hair, 360+hair, func(θ float64) geom.Point {
				return place(end.Share(millTravel(θ)/600), millCard(end, θ))
			})
			near := func(u, pressure float64) geom.Point { return detail(600*end.Share(u), level+(pressure-115)*area) }
			swept := 180 - end.DeadCentre().Degrees()
			r.follows("curve magnified card", swept+hair, swept+180-hair, func(θ float64) geom.Point {
				return near(end.Share(millTravel(θ)/600), millCard(end, θ))
			})
			r.joins("magnified asymptote", near(-0.06, 0), near(1, 0))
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
}

func readBackVariedOverpressure(p proof) {
	r := p.whole(millSpeeds(p).Overpressure(Options{}))
	at := r.scales(0)
	r.gasForce(at.againstTravel(millGasForce))
	for i, k := range speedFactors {
		r.variant("mass-force", i, 180, at.againstTravel(func(θ float64) float64 { return k * k * millMassForce(θ) }))
	}
	balance := 120 * math.Sqrt(millGasForce(hair)/millMassForce(0))
	r.says(fmt.Sprintf("120 rpm: Q = %.1f kN", millMassForce(0)), fmt.Sprintf("a speed of %.0f rpm", balance))
}

func readBackMassForceExercise(p proof) {
	for _, answers := range []bool{false, true} {
		r := p.whole(Worksheet(analyze(p, mill()), WorksheetOptions{Options: Options{Width: 80}, Answers: answers}))
		r.says("1 cm = 50 mm", "1 cm = 15 kN")
		at := r.scales(0)
		r.near("a centimetre each way", at(50, 15).Dist(at(0, 0).Add(geom.Pt(10, -10))), 0, 1e-9)
		r.gasForce(at.againstTravel(millGasForce))
		if answers {
			r.millAnswer(at)
			r.shading(at)
		}
	}

	r := p.whole(Worksheet(analyze(p, upright()), WorksheetOptions{Answers: true}))
	at := r.scales(0)
	r.gasForce(at.againstTravel(millGasForce))
	r.follows("curve mass-force", 0, 180, at.againstTravel(func(θ float64) float64 {
		return uprightMassForce(θ) - uprightWeight
	}))
	r.joins("curve tangent", fliegnersTangents(millLambda, func(x, y float64) geom.Point {
		return at(600*x, y*millMassScale/10-uprightWeight)
	})...)
	r.says("towards the shaft with 20.8 kN")

	// Of four strokes, the sheet has the first two.
	r = p.whole(Worksheet(otto(p), WorksheetOptions{Answers: true}))
	at = r.scales(0)
	r.gasForce(at.againstTravel(func(θ float64) float64 {
		_, bar := ottoCard(θ)
		return (100*bar - 101.325) * millHeadArea
	}))
	r.millAnswer(at)
}

// millAnswer reads the mass force on a worksheet, and its end tangents.
func (r reader) millAnswer(at axes) {
	r.Helper()
	r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
	r.joins("curve tangent", fliegnersTangents(millLambda, func(x, y float64) geom.Point {
		return at(600*x, y*millMassScale)
	})...)
}
