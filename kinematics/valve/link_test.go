package valve_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

const anInch = 0.0254

var gearNames = []string{"stephenson", "launch", "walschaerts", "tank"}

// gearedCylinder returns the cylinder of an example, or of an engine in testdata.
func gearedCylinder(t testing.TB, name string) engine.Cylinder {
	t.Helper()
	f, err := enginefile.LoadFS(assets.Engines(), name+".toml")
	if name == "launch" || name == "tank" {
		f, err = enginefile.Load("testdata/" + name + ".toml")
	}
	if err != nil {
		t.Fatal(err)
	}
	return f.Engine.Cylinders[0]
}

// changed returns the cylinder with other dimensions of its gear.
func changed[G valve.LinkMotion](c engine.Cylinder, change func(*G)) engine.Cylinder {
	v, g := *c.Valve, c.Valve.Link.(G)
	change(&g)
	v.Link, c.Valve = g, &v
	return c
}

func atNotch(t testing.TB, c engine.Cylinder, notch float64) valve.Slide {
	t.Helper()
	v := *c.Valve
	v.Notch = notch
	v, err := v.Assemble(c.Radius(), c.Rod.Length)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func meanLead(v valve.Slide) float64 {
	return (v.Lead(kinematics.HeadEnd) + v.Lead(kinematics.CrankEnd)) / 2
}

// The values come from a separate numerical computation.
func TestLinkMotions(t *testing.T) {
	for _, c := range []struct {
		gear                string
		notch, travel, slip float64
		ends                [2][3]float64 // lead, cut-off and release
	}{
		{"stephenson", 1, 0.127321, 0.024767, [2][3]float64{{0.00249357, 133.025, 157.595}, {0.00249357, 317.318, 339.541}}},
		{"stephenson", 0.5, 0.0811551, 0.0119457,
			[2][3]float64{{0.00659598, 98.495, 136.315}, {0.0065677, 287.561, 321.333}}},
		{"stephenson", -1, 0.118655, 0.0178405,
			[2][3]float64{{0.00230125, 132.787, 157.853}, {0.00245715, 317.235, 340.047}}},
		{"launch", 1, 0.0129248, 0.00420825, [2][3]float64{{0.000329931, 120.052, 148.636}, {0.000329931, 303.663, 329.342}}},
		{"launch", 0.5, 0.00960345, 0.0036856, [2][3]float64{{0.00089587, 83.529, 124.340}, {0.000890542, 272.040, 308.011}}},
		{"launch", -1, 0.0128894, 0.00420979,
			[2][3]float64{{0.000345897, 119.917, 148.321}, {0.000349883, 303.584, 329.129}}},
		{"walschaerts", 1, 0.168191, 0.0118823,
			[2][3]float64{{0.00635083, 120.215, 147.334}, {0.00635083, 301.074, 327.106}}},
		{"walschaerts", 0.5, 0.114157, 0.00846467,
			[2][3]float64{{0.00634749, 85.657, 128.142}, {0.00635335, 270.844, 309.430}}},
		{"walschaerts", -1, 0.168612, 0.0369533,
			[2][3]float64{{0.00633733, 123.566, 147.695}, {0.00636075, 299.622, 326.302}}},
		{"tank", 1, 0.0831864, 0.0056666, [2][3]float64{{0.00297938, 119.104, 149.066}, {0.00297938, 306.635, 331.605}}},
		{"tank", 0.5, 0.0552466, 0.00128555, [2][3]float64{{0.0029931, 85.141, 130.117}, {0.00298584, 274.261, 313.861}}},
		{"tank", -1, 0.0865409, 0.0128152, [2][3]float64{{0.00303403, 125.072, 150.993}, {0.00300571, 307.514, 331.399}}},
	} {
		v, what := atNotch(t, gearedCylinder(t, c.gear), c.notch), fmt.Sprintf("%s at %g: ", c.gear, c.notch)
		assert.Close(t, what+"travel", v.Travel(), c.travel, 1e-3)
		assert.Close(t, what+"slip", v.Run().Slip(), c.slip, 1e-3)
		for _, end := range kinematics.BothEnds() {
			assert.Near(t, what+"lead", v.Lead(end), c.ends[end][0], 1e-6)
			assert.Near(t, what+"cut-off", v.Timing(end).Cutoff.Degrees(), c.ends[end][1], 0.01)
			assert.Near(t, what+"release", v.Timing(end).Release.Degrees(), c.ends[end][2], 0.01)
		}
	}
}

// The lever alone gives lap and lead, r a/b, whatever the notch.
func TestWalschaertsLeadIsConstant(t *testing.T) {
	for name, want := range map[string]float64{"walschaerts": (14*4.0/32 - 1.5) * anInch, "tank": 0.2*42/400 - 0.018} {
		c := gearedCylinder(t, name)
		for notch := -1.0; notch <= 1; notch += 0.125 {
			for _, end := range kinematics.BothEnds() {
				assert.Close(t, fmt.Sprintf("%s at %g: lead", name, notch), atNotch(t, c, notch).Lead(end), want, 0.015)
			}
		}
	}
}

func crossRods(g *valve.Stephenson) {
	g.Crossed, g.ArmAngle.Forward, g.ArmAngle.Back = true, g.ArmAngle.Back, g.ArmAngle.Forward
}

func TestStephensonLeadGrowsWithOpenRodsAndShrinksWithCrossed(t *testing.T) {
	for _, name := range gearNames[:2] {
		open := gearedCylinder(t, name)
		for growth, c := range map[float64]engine.Cylinder{1: open, -1: changed(open, crossRods)} {
			for _, notch := range []float64{1, 0.75, 0.5, 0.25, -0.25, -0.5, -0.75, -1} {
				nearer := notch - math.Copysign(0.25, notch)
				gain := meanLead(atNotch(t, c, nearer)) - meanLead(atNotch(t, c, notch))
				if gain*growth <= 0 {
					t.Errorf("%s, sign %g: from notch %g to %g the lead gains %g", name, growth, notch, nearer, gain)
				}
			}
		}
	}
}

// Sinclair (1888), ch. XX. The example is fitted to the first two, and not to the third.
func TestPittsburgEngineHasItsPublishedLeads(t *testing.T) {
	c := gearedCylinder(t, "stephenson")
	assert.Near(t, "travel", atNotch(t, c, 1).Travel()/anInch, 5, 1.0/64)
	for _, end := range kinematics.BothEnds() {
		assert.Near(t, "lead in full gear", atNotch(t, c, 1).Lead(end)/anInch, 0.1, 0.005)
		assert.Near(t, "lead in mid gear", atNotch(t, c, 0).Lead(end)/anInch, 5.0/16, 0.005)
	}
}

// The classic approximations, with k the die's distance from the slot's middle.
func TestEquivalentEccentric(t *testing.T) {
	parts := func(v valve.Slide) (p, q, k float64) {
		for θ := kinematics.Angle(0); θ < 360; θ += 10 {
			k += math.Abs(v.Run().Pose(θ).Slot) / 36
		}
		sin, cos := v.Advance.Sincos()
		return v.Radius * sin, v.Radius * cos, k
	}
	// Zeuner's formula wants a long link on long rods.
	const e, c, l = 0.007, 0.1, 1.0
	long := changed(gearedCylinder(t, "launch"), func(g *valve.Stephenson) {
		g.PinSpacing, g.RodLength, g.PinSetback, g.SuspensionSetback = 2*c, valve.Ways[float64]{Forward: l, Back: l}, 0, 0
		g.Arm, g.LiftingLink, g.Weighshaft = 0.3, 1, valve.Point{X: -0.7, Y: 1}
	})
	sin, cos := kinematics.Angle(26).Sincos()
	p, q, k := parts(atNotch(t, long, 0.5))
	assert.Close(t, "Stephenson's P", p, e*(sin+(c*c-k*k)*cos/(c*l)), 0.01)
	assert.Close(t, "Stephenson's Q", q, e*k/c*cos, 0.01)

	p, q, k = parts(atNotch(t, gearedCylinder(t, "walschaerts"), 0.5))
	assert.Close(t, "Walschaerts' P", p, 14*anInch*4/32, 0.03)
	assert.Close(t, "Walschaerts' Q", q, 6.75*k/math.Hypot(2.25, 18)*(1-4.0/32), 0.05)
}

// Each option is held to a gear that must move its valve in the same way.
func TestOptionsAgainstEqualGears(t *testing.T) {
	same := func(what string, got, want valve.Slide, factor, offset, within float64) {
		for θ := kinematics.Angle(0); θ < 360; θ += 20 {
			assert.Near(t, what, got.Shift(θ), factor*want.Shift(θ)+offset, within)
		}
	}
	launch, rocker, tank := gearedCylinder(t, "launch"), gearedCylinder(t, "stephenson"), gearedCylinder(t, "tank")
	for _, notch := range []float64{1, 0.3, -0.7} {
		at := func(c engine.Cylinder) valve.Slide { return atNotch(t, c, notch) }
		same("the whole gear turned by 10°", at(changed(launch, func(g *valve.Stephenson) {
			sin, cos := kinematics.Angle(10).Sincos()
			w := g.Weighshaft
			g.Inclination, g.Weighshaft = 10, valve.Point{X: w.X*cos + w.Y*sin, Y: w.Y*cos - w.X*sin}
			g.ArmAngle.Forward, g.ArmAngle.Back, g.MidAngle = g.ArmAngle.Forward+10, g.ArmAngle.Back+10, 10
		})), at(launch), 1, 0, 1e-9)
		same("a mirror image, hung from below", at(changed(launch, func(g *valve.Stephenson) {
			g.Anticlockwise, g.Weighshaft.Y, g.ArmAngle.Forward, g.ArmAngle.Back = true, -g.Weighshaft.Y, -17, 17
		})), at(launch), 1, 0, 1e-9)
		same("an offset", at(changed(launch, func(g *valve.Stephenson) { g.ValveOffset = 0.0002 })),
			at(launch), 1, 0.0002, 1e-9)
		same("a longer valve arm", at(changed(rocker, func(g *valve.Stephenson) { g.Rocker.ValveArm *= 1.1 })),
			at(rocker), 1.1, 0, 1e-9)

		// Inside admission undoes the rocker's reversal.
		together := changed(rocker, func(g *valve.Stephenson) { g.Rocker.Together = true })
		together.Valve.Inside = true
		same("arms together", at(together), at(rocker), 1, 0, 1e-9)

		same("a phase for the return crank", at(changed(tank, func(g *valve.Walschaerts) {
			g.ReturnCrank, g.Phase = 0, kinematics.FromRadians(math.Acos((200*200+75*75-214*214)/(2.0*200*75)))
		})), at(tank), 1, 0, 1e-9)
	}
}

// slidingLift is the Walschaerts example with the arm's pin in a slot of the radius rod.
func slidingLift(g *valve.Walschaerts) {
	g.LiftingLink, g.Weighshaft, g.ArmAngle = 0, valve.Point{X: -55 * anInch, Y: 22.6 * anInch},
		valve.Ways[kinematics.Angle]{Forward: -22, Back: 22}
}

func TestPosesCloseTheirLoops(t *testing.T) {
	for _, c := range []engine.Cylinder{
		changed(gearedCylinder(t, "walschaerts"), slidingLift),
		changed(gearedCylinder(t, "stephenson"), func(g *valve.Stephenson) {
			g.SuspensionHeight, g.LiftingLink, g.RodLength.Back, g.Advance.Back = -6*anInch, 20.5*anInch, 53.1*anInch, 24
		}),
	} {
		for _, notch := range []float64{1, 0.2, -1} {
			holdsTogether(t, c, atNotch(t, c, notch))
		}
	}
}

func TestCutoffFindsTheNotch(t *testing.T) {
	for _, name := range gearNames {
		c := gearedCylinder(t, name)
		for _, full := range []float64{1, -1} {
			v, err := atNotch(t, c, full).Design(c.Crank(), valve.Demand{Cutoff: kinematics.Both(0.3)})
			if err != nil || v.Notch*full <= 0 {
				t.Fatalf("%s: notch %g, %v", name, v.Notch, err)
			}
			again := atNotch(t, c, v.Notch)
			head, crank := c.Crank().Share(again.Timing(kinematics.HeadEnd).Cutoff),
				1-c.Crank().Share(again.Timing(kinematics.CrankEnd).Cutoff)
			assert.Near(t, name+": mean cut-off", (head+crank)/2, 0.3, 1e-6)
		}
		for _, share := range []float64{0.01, 0.99, math.NaN()} {
			_, err := atNotch(t, c, 1).Design(c.Crank(), valve.Demand{Cutoff: kinematics.Both(share)})
			assert.Refused(t, err, "valve.cutoff", "cuts off between")
		}
	}
}

func TestCrossedRodsShutThePortsInMidGear(t *testing.T) {
	v := atNotch(t, changed(gearedCylinder(t, "stephenson"), crossRods), 0)
	for _, end := range kinematics.BothEnds() {
		if v.Occurs(end, indicator.Admission) || v.Occurs(end, indicator.Cutoff) || !v.Occurs(end, indicator.Release) ||
			v.PortOpening(end) != 0 {
			t.Errorf("the %s end opens by %g", end, v.PortOpening(end))
		}
	}
}

func TestAFaultNamesItsLink(t *testing.T) {
	rocker, long := gearedCylinder(t, "stephenson"), gearedCylinder(t, "walschaerts")
	for _, c := range []struct {
		engine.Cylinder
		key, says string
	}{
		{changed(rocker, func(g *valve.Stephenson) { g.RodLength = valve.Ways[float64]{Forward: 0.9, Back: 0.9} }),
			"rod_length", "too short; about 1346 mm (53 in)"},
		{changed(rocker, func(g *valve.Stephenson) { g.LiftingLink = 0.6 }), "lifting_link", "too long"},
		{changed(rocker, func(g *valve.Stephenson) { g.Rocker.DieArm = 0.07 }), "die_arm", "die arm does not reach"},
		// 2e cos δ − 2c
		{changed(rocker, func(g *valve.Stephenson) { g.PinSpacing = 4 * anInch }), "pin_spacing", "(0.6457 in) too short"},
		{changed(rocker, func(g *valve.Stephenson) { g.ArmAngle = valve.Ways[kinematics.Angle]{Forward: -40, Back: 40} }),
			"arm_angle", "from the slot's middle"},
		{changed(rocker, func(g *valve.Stephenson) { g.Anticlockwise = false }), "arm_angle", "would run the other way"},
		{changed(rocker, func(g *valve.Stephenson) { g.Weighshaft.X = math.NaN() }), "weighshaft.x", "finite"},
		{changed(long, func(g *valve.Walschaerts) { g.UnionLink /= 10 }), "union_link",
			"union link does not reach: at notch"},
		// less r + e
		{changed(long, func(g *valve.Walschaerts) { g.ReturnCrank = 25 * anInch }), "return_crank", "(4.25 in) too long"},
		{changed(long, func(g *valve.Walschaerts) { g.Leading = true }), "arm_angle", "return_crank_side"},
	} {
		_, err := c.Valve.Assemble(c.Radius(), c.Rod.Length)
		assert.Refused(t, err, "valve."+c.Valve.Link.Name()+"."+c.key, c.says)
	}
	_, err := long.Valve.Assemble(long.Radius(), 0)
	assert.Refused(t, err, "connecting_rod.length", "crosshead")
	_, err = atNotch(t, long, 1).AtNotch(1.5)
	assert.Refused(t, err, "valve.notch", "between")
}

// The rod must span from the far side of the return crank's circle to the circle
// of the link's tail: |trunnion| + e − tail.
func TestAFaultSaysByHowMuch(t *testing.T) {
	c := changed(gearedCylinder(t, "tank"), func(g *valve.Walschaerts) { g.RodLength = 0.8 })
	_, err := c.Valve.Assemble(c.Radius(), c.Rod.Length)
	assert.Refused(t, err, "valve.walschaerts.rod_length", "the eccentric rod does not reach")
	var notch, angle, short float64
	_, place, _ := strings.Cut(err.Error(), ": at notch ")
	if _, err := fmt.Sscanf(place, "%g and a crank angle of %g° it is %g mm", &notch, &angle, &short); err != nil {
		t.Fatal(place, err)
	}
	least := math.Hypot(1066.8, 223.6) + 75 - math.Hypot(48, 230) - 800
	if short < least || math.Abs(notch) != 1 {
		t.Errorf("%g mm short at notch %g, but the tail alone needs %g mm", short, notch, least)
	}
	for more, works := range map[float64]bool{short - 0.2: false, short + 0.2: true} {
		fixed := changed(c, func(g *valve.Walschaerts) { g.RodLength += more / 1000 })
		_, err := fixed.Valve.Assemble(c.Radius(), c.Rod.Length)
		tooShort := err != nil && strings.Contains(err.Error(), "does not reach")
		if works == tooShort {
			t.Errorf("%g mm longer: %v", more, err)
		}
	}
}

// BenchmarkNotch puts a gear together and finds the events of one notch.
func BenchmarkNotch(b *testing.B) {
	for _, name := range []string{"stephenson", "walschaerts"} {
		c := gearedCylinder(b, name)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				v := atNotch(b, c, 0.4)
				v.Timing(kinematics.HeadEnd)
				v.Timing(kinematics.CrankEnd)
			}
		})
	}
}
