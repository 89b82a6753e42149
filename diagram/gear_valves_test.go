package diagram

import (
	"fmt"
	"io"
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// The dial's curve is the gear's own, at a gap from the mid circle that is the
// valve's displacement.
func TestAndresensDialsShowALinkMotionExactly(t *testing.T) {
	a := reversing(t, "walschaerts", "notch=-0.8")
	whole, v := read(t)(Andresen(a, AndresenOptions{})), a.Trains[0].Valve
	for _, end := range kinematics.BothEnds() {
		r := whole.panel(end.String())
		mid, lap := r.arc("mid-circle"), r.arc("lap-circle steam")
		scale := math.Abs(lap.Radius-mid.Radius) / v.SteamLap.At(end)
		r.follows("valve-circle", 0, 360, dialOf(mid, mid.Radius).of(func(θ float64) float64 {
			return mid.Radius - scale*v.Side()*v.Shift(kinematics.Angle(θ))
		}))
	}
	whole.says("Walschaerts’ gear", "notch −0.80")
}

func TestAndresenShadesAnExhaustThatNeverShuts(t *testing.T) {
	a := reversing(t, "stephenson", append([]string{"notch=0", "exhaust_lap=-0.8in"}, crossedRods...)...)
	r := read(t)(Andresen(a, AndresenOptions{})).panel("head")
	mid, lap := r.arc("mid-circle"), r.arc("lap-circle exhaust")
	for θ := 10.0; θ < 360; θ += 60 {
		if !r.tinted("opening exhaust", dialOf(mid, mid.Radius)(θ, lap.Radius+0.2)) {
			t.Errorf("the exhaust is not shaded at %g°", θ)
		}
	}
}

func TestZeunerSaysHowFarOffTheEquivalentEccentricIs(t *testing.T) {
	a := reversing(t, "stephenson", "notch=0.5")
	v := a.Trains[0].Valve
	// Zeuner's cut-off at the head end is at 180° − δ − asin(e/r), and the exact one at 98.495°.
	off := 180 - v.Advance.Degrees() - math.Asin(v.SteamLap.Head/v.Radius)*180/math.Pi - 98.495
	all := Options{Panels: "all"}
	for _, r := range []reader{read(t)(Zeuner(a, ZeunerOptions{all, false})), read(t)(Reuleaux(a, all))} {
		r.says("equivalent eccentric", "whose events lie up to", fmt.Sprintf("%.1f°", math.Abs(off)))
		sin, cos := sincos(98.495)
		λ := a.Trains[0].Crank().Lambda
		r.saysNumber("the real gear cuts off at # %", 50*(1-cos+(1-math.Sqrt(1-λ*λ*sin*sin))/λ))
	}
}

func TestValveDiagramsAtEveryNotch(t *testing.T) {
	for name, sets := range map[string][]string{
		"open rods": nil, "crossed rods": crossedRods, "a long exhaust lap": {"exhaust_lap=1.4in"},
		"an exhaust that stays open": append([]string{"exhaust_lap=-0.8in"}, crossedRods...),
		"one end idle":               {"steam_lap.crank=1.4in"},
	} {
		for i, notch := range []string{"1", "0.27", "0", "-0.1"} {
			t.Run(name+" at "+notch, func(t *testing.T) {
				t.Parallel()
				a := reversing(t, "stephenson", append([]string{"notch=" + notch}, sets...)...)
				o := Options{Width: []float64{160, 80}[i%2]}
				v, events := a.Trains[0].Valve, 0
				for _, end := range kinematics.BothEnds() {
					for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
						if v.Occurs(end, kind) {
							events++
						}
					}
				}
				ellipse := read(t)(Ellipse(a, o))
				if dots := len(ellipse.unread("event")); dots != events {
					t.Errorf("the ellipses mark %d events of %d", dots, events)
				}
				all := AndresenOptions{Options: Options{Width: o.Width, Panels: "all"}}
				dials := read(t)(Andresen(a, all))
				dots := len(dials.panel("head").unread("event")) + len(dials.panel("crank").unread("event"))
				if dots != events {
					t.Errorf("the dials mark %d events of %d", dots, events)
				}
				for _, r := range []reader{
					ellipse, dials, read(t)(Zeuner(a, ZeunerOptions{o, true})), read(t)(Reuleaux(a, o)),
					read(t)(Worksheet(a, WorksheetOptions{Exercise: ValveExercise, Answers: true})),
				} {
					if err := r.WriteSVG(io.Discard); err != nil || r.unplacedLabels != nil {
						t.Errorf("%s: %v, no room for %q", r.Title(), err, r.unplacedLabels)
					}
					if events < 8 {
						r.says("At this notch")
					}
				}
			})
		}
	}
}
