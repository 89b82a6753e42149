package diagram

import (
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Tangential", readBackTangential)
	readBack("Tangential", readBackTangentialConstruction)
	readBack("Tangential", readBackUnlikeCylinders)
	readBack("Tangential", readBackWeight)
	readBack("Tangential", readBackRigidRod)
	readBack("Tangential", readBackGivenLoad)
	readBack("Variation.Tangential", readBackVariedLoad)
	readBack("Variation.Tangential", readBackVariedTangential)
	readBack("Worksheet", readBackTangentialExercise)
}

// together returns the sum of a force over cylinders whose cranks lag by the angles.
func together(cranks []kinematics.Angle, force func(float64) float64) func(float64) float64 {
	return func(θ float64) (total float64) {
		for _, crank := range cranks {
			total += force(θ - crank.Degrees())
		}
		return total
	}
}

func readBackTangential(p proof) {
	// The second engine's cranks are uneven, so that a lead cannot pass for a lag.
	for _, cranks := range [][]kinematics.Angle{{0}, {0, 70}, spaced(13, 360)} {
		a, o := millWith(p, func(c *engine.Cylinder) { c.Cranks = cranks }), Options{}
		if len(cranks) > 1 { // one cylinder has its causes beside the sum
			o.Panels = "sum,cylinders,causes"
		}
		r := p.whole(Tangential(a, o))
		at, causes := r.scales(0), r.scales(len(r.all("frame"))-1)
		total, mean := together(cranks, millTangentialForce), millMeanForce*float64(len(cranks))
		if len(cranks) > 2 { // magnified too much for the digits of millMeanForce
			mean = a.Effort.MeanTorque / 300
		}
		r.follows("curve tangential-force", 0, 360, at.of(total))
		r.level("curve mean-force", 0, mean)
		r.follows("curve gas-force", 0, 360, causes.of(together(cranks, func(θ float64) float64 {
			return millGasForce(θ) * millLever(θ)
		})))
		r.follows("curve mass-force", 0, 360, causes.of(together(cranks, func(θ float64) float64 {
			return -millMassForce(θ) * millLever(θ)
		})))
		if len(cranks) > 1 {
			drawn := len(cranks)
			if drawn > 12 { // of so many, only the first is drawn
				drawn = 1
			}
			for i := range drawn {
				one := together(cranks[i:i+1], millTangentialForce)
				r.panel("cylinders").follows("cylinder-force", 0, 360, r.scales(1).of(one))
			}
		}
		r.same("the torque's scale", r.rightScales(0)(0, 0.3*mean), at(0, mean))
		r.points(400, geom.Pt(at(40, 0).X, min(at(40, 0).Y, r.frame(0).Max.Y)), at(40, total(40)))
		for _, loop := range a.Effort.Loops {
			θ, class := ((loop.From + loop.To) / 2).Wrap(360).Degrees(), "surplus"
			if total(θ) < mean {
				class = "deficit"
			}
			// A steep curve is near the point above the mean, so only the middle is probed.
			if !r.tinted(class, at(θ, (mean+total(θ))/2)) {
				p.Errorf("no %s at %.0f°", class, θ)
			}
		}
	}
}

func readBackTangentialConstruction(p proof) {
	r := p.whole(Tangential(analyze(p, mill()), Options{Panels: "construction"}))
	at := dialOf(r.arc("crank-circle"), 300)
	shaft, pin, n := at(0, 0), at(50, 300), at(90, 300*millLever(50))
	r.follows("curve crank-circle", 0, 360, at.circle(300))
	r.joins("curve crank", shaft, pin)
	r.joins("curve connecting-rod", pin, at(0, 1350-millTravel(50)))
	r.joins("curve construction", pin, n)
	r.joins("curve intercept", shaft, n)
	r.saysNumber("which is # at 50°", millLever(50))
	if strings.Contains(r.Caption(), "heavy line") {
		p.Errorf("the caption speaks of a panel that is not shown: %s", r.Caption())
	}
}

// Unlike cranks are drawn as torque; one of them alone is a force again.
func readBackUnlikeCylinders(p proof) {
	e := mill()
	e.Cylinders = append(e.Cylinders, otto(p).Engine.Cylinders[0])
	// The second cylinder is the Otto engine at half its stroke, with the same rod ratio.
	c := &e.Cylinders[1]
	c.Stroke, c.Rod.Length, c.Friction, c.Cranks = 0.3, 0.525, 0, []kinematics.Angle{100}
	a := analyze(p, e)
	r := p.whole(Tangential(a, Options{Width: 80}))
	first := func(θ float64) float64 { return 0.3 * millTangentialForce(θ) }
	second := func(θ float64) float64 {
		_, bar := ottoCard(θ - 100)
		return 0.15 * ((100*bar-101.325)*millHeadArea - millMassForce(θ-100)/2) * millLever(θ-100)
	}
	total := func(θ float64) float64 { return first(θ) + second(θ) }
	r.follows("cylinder-force", 0, 720, r.scales(1).of(first))
	r.follows("cylinder-force", 0, 720, r.scales(1).of(second))
	r.follows("tangential-force", 0, 720, r.scales(0).of(total))
	mean := 0.0
	for θ := 0.05; θ < 720; θ += 0.1 {
		mean += total(θ) / 7200
	}
	r.level("mean-force", 0, mean)

	r = read(p.T)(Tangential(a, Options{Cylinder: 1}))
	r.follows("tangential-force", 0, 360, r.scales(0).of(millTangentialForce))
}

// The weight has a curve of its own, and is no part of the masses'.
func readBackWeight(p proof) {
	r := p.whole(Tangential(analyze(p, upright()), Options{Panels: "sum,causes"}))
	at := r.scales(1)
	r.follows("gas-force", 0, 360, at.of(func(θ float64) float64 { return millGasForce(θ) * millLever(θ) }))
	r.follows("mass-force", 0, 360, at.of(func(θ float64) float64 { return -uprightMassForce(θ) * millLever(θ) }))
	r.follows("weight-force", 0, 360, at.of(func(θ float64) float64 { return uprightWeight * millLever(θ) }))
	r.follows("tangential-force", 0, 360, r.scales(0).of(func(θ float64) float64 {
		return millTangentialForce(θ) + (millMassForce(θ)-uprightMassForce(θ)+uprightWeight)*millLever(θ)
	}))
	r.level("mean-force", 0, millMeanForce)
}

func readBackRigidRod(p proof) {
	a := analyze(p, heavyRod())
	r := p.whole(Tangential(a, Options{}))
	at := r.scales(0)
	// The book has 3840 N·m at 30°, of which 56 and 425 are the rod's.
	for class, torque := range map[string]float64{"tangential-force": -3840, "rod-force": -56 - 425} {
		r.near("distance of "+class+" from the book's", straying([]geom.Point{at(30, torque/300)}, r.line(class)), 0, 0.05)
	}
	for class, part := range map[string]func(engine.State) float64{
		"tangential-force": func(s engine.State) float64 { return s.Torque },
		"mass-force":       func(s engine.State) float64 { return s.MassTorque },
		"rod-force":        func(s engine.State) float64 { return s.RodTorque },
	} {
		r.follows(class, 0, 360, at.of(func(θ float64) float64 { return part(a.Trains[0].At(kinematics.Angle(θ))) / 300 }))
	}
	r.level("mean-force", 0, 0)
}

// One cylinder stands upright and the other lies, so only the first has weight.
func TestWeightActsByEachBank(t *testing.T) {
	e := upright()
	e.Cylinders[0].Cranks, e.Cylinders[0].Banks = []kinematics.Angle{0, 90}, []kinematics.Angle{0, 90}
	r := read(t)(Tangential(analyze(t, e), Options{Panels: "all"}))
	lying := func(θ float64) float64 {
		return millTangentialForce(θ) + (millMassForce(θ)-uprightMassForce(θ))*millLever(θ)
	}
	r.follows("cylinder-force", 0, 360, r.scales(1).of(func(θ float64) float64 {
		return lying(θ) + uprightWeight*millLever(θ)
	}))
	r.follows("cylinder-force", 0, 360, r.scales(1).of(func(θ float64) float64 { return lying(θ - 90) }))
	r.follows("weight-force", 0, 360, r.scales(2).of(func(θ float64) float64 { return uprightWeight * millLever(θ) }))
}

func givenDrive(θ float64) float64 { sin, _ := sincos(2 * θ); return 5 + 0.6*sin }
func givenLoad(θ float64) float64  { sin, _ := sincos(θ); return 5 + 0.5*sin }

func readBackGivenLoad(p proof) {
	r := p.whole(Tangential(analyze(p, varyingLoad(500)), Options{}))
	at := r.scales(0)
	r.follows("curve tangential-force", 0, 360, at.of(givenDrive))
	r.follows("curve load", 0, 360, at.of(givenLoad))
	r.spans("deficit", at(135, givenDrive(135)), at(135, givenLoad(135)))
	r.spans("surplus", at(225, givenDrive(225)), at(225, givenLoad(225)))
	r.says("ΔE = 1200 J", "between 4.40 kN·m and 5.60 kN·m (the scale does not reach zero)")
	r.says("from 0° to 65° and from 180° to 295°") // cos θ = 5/12
}

func readBackVariedLoad(p proof) {
	v := Variation{Name: "load.sin.1", Variants: []Variant{
		{"500", analyze(p, varyingLoad(500))},
		{"1000", analyze(p, varyingLoad(1000))},
	}}
	r := p.whole(v.Tangential(Options{}))
	r.follows("curve drive", 0, 360, r.scales(0).of(givenDrive))
	r.variant("load", 0, 360, r.scales(0).of(givenLoad))
	r.variant("load", 1, 360, r.scales(0).of(func(θ float64) float64 { return 2*givenLoad(θ) - 5 }))
}

func readBackVariedTangential(p proof) {
	r := p.whole(millSpeeds(p).Tangential(Options{}))
	for i, k := range speedFactors {
		r.variant("tangential-force", i, 360, r.scales(0).of(func(θ float64) float64 {
			return millTangentialForce(θ) - (k*k-1)*millMassForce(θ)*millLever(θ)
		}))
	}
	r.level("mean-force", 0, millMeanForce)
}

func readBackTangentialExercise(p proof) {
	o := WorksheetOptions{Exercise: TangentialExercise, Angles: []kinematics.Angle{30, 240}}
	blank := p.whole(Worksheet(analyze(p, mill()), o))
	o.Answers = true
	r := p.whole(Worksheet(analyze(p, mill()), o))
	at := r.scales(0)
	r.says("1 cm = 30°", "1 cm = 8 kN")
	r.same("a centimetre each way", at(30, 8), blank.scales(0)(0, 0).Add(geom.Pt(10, -10)))
	r.follows("tangential-force", 0, 360, at.of(millTangentialForce))
	r.marks("point", at(240, millTangentialForce(240)))
}

// Three equal cylinders at equal spacing repeat their sum three times in a turn.
func TestARepeatingSumIsToldOnce(t *testing.T) {
	e := mill()
	e.Cylinders[0].Cranks = spaced(3, 360)
	read(t)(Tangential(analyze(t, e), Options{})).says("the pattern repeats every 120°")
	if caption := read(t)(Tangential(analyze(t, mill()), Options{})).Caption(); strings.Contains(caption, "repeats") {
		t.Errorf("the unequal strokes of one cylinder have the caption %q", caption)
	}
}
