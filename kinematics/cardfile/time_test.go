package cardfile_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// rig logs a card and a pulse against time, at about the cylinder's 600 rpm.
type rig struct {
	pressure           func(float64) float64
	start, turns, step float64 // the first angle, and the first step, in degrees
	drift              float64 // the rise of the speed in each turn
	markAt, width      float64
	noise              float64 // in the pulse, whose height is 5
	bounces            bool
	pulse              func(since float64) float64 // in place of a square one
}

func (r rig) log(header, format string) string {
	random := rand.New(rand.NewPCG(5, 6))
	var b strings.Builder
	b.WriteString(header)
	for row, angle := 0.0, r.start; angle < r.start+360*r.turns; row++ {
		since, mark := math.Mod(angle-r.markAt+7200, 360), 0.0
		bouncing := func(edge float64) bool { return r.bounces && since > edge+1 && since < edge+9 && random.IntN(2) == 0 }
		if (since < r.width && !bouncing(0)) || bouncing(r.width) {
			mark = 5
		}
		if r.pulse != nil {
			mark = r.pulse(math.Remainder(since, 360))
		}
		line, _, _ := strings.Cut(fmt.Sprintf(format, row*r.step/3600, r.pressure(angle), mark+r.noise*random.NormFloat64()),
			"%!(")
		b.WriteString(line + "\n")
		angle += r.step * (1 + r.drift*(angle-r.start)/360)
	}
	return b.String()
}

func (r rig) csv() string { return r.log("Time [s],Pressure [bar abs],TDC [V]\n", "%.6f,%.4f,%.3f") }

func (r rig) with(change func(*rig)) rig {
	change(&r)
	return r
}

var steadyRig = rig{pressure: fired, start: 250, turns: 13, step: 0.37, width: 6}

// chattering is a pulse of 20° whose tail lingers just under half its height, and
// comes back over it after longer than a contact bounces.
func chattering(since float64) float64 {
	switch {
	case since < 0 || since > 80:
		return 0
	case since < 20:
		return 5
	case since < 60:
		return 1.8
	}
	return 3.5
}

func TestAgainstTime(t *testing.T) {
	const tdc = "against=time; mark_column=TDC"
	with := func(change func(*rig)) string { return steadyRig.with(change).csv() }
	outlier := func(value string) string { return strings.Replace(steadyRig.csv(), ",0.000\n", ","+value+"\n", 1) }
	forms := []form{
		{name: "steady", card: steadyRig.csv(), keys: tdc},
		{name: "the other turn first", card: with(func(r *rig) { r.start += 360 }), keys: tdc},
		{name: "speeding up", card: with(func(r *rig) { r.drift = 0.03 }), keys: tdc, warning: "the pulses give 7"},
		{name: "slowing down", card: with(func(r *rig) { r.drift = -0.005 }), keys: tdc},
		{name: "half a turn wide", card: with(func(r *rig) { r.width = 180 }), keys: tdc},
		{name: "nearly always high", card: with(func(r *rig) { r.width = 340 }), keys: tdc, warning: "dips for 20"},
		{name: "one row wide", card: with(func(r *rig) { r.width = 0.37 }), keys: tdc},
		{name: "noisy", card: with(func(r *rig) { r.noise = 0.6 }), keys: tdc},
		{name: "wide and noisy", card: with(func(r *rig) { r.width, r.noise = 180, 0.7 }), keys: tdc},
		{name: "bouncing", card: with(func(r *rig) { r.width, r.bounces = 20, true }), keys: tdc},
		{name: "narrow and bouncing", card: with(func(r *rig) { r.width, r.bounces = 2, true }), keys: tdc},
		{name: "all at once", card: with(func(r *rig) {
			r.width, r.bounces, r.noise, r.drift = 200, true, 0.4, 0.004
		}), keys: tdc},
		{name: "starting in a bounce", card: with(func(r *rig) {
			r.start, r.turns, r.width, r.bounces = 92, 13.2, 90, true
		}), keys: tdc},
		{name: "a spike", card: outlier("40"), keys: tdc},
		{name: "a logger's dropout", card: outlier("-9999"), keys: tdc},
		{name: "a slow edge", card: with(func(r *rig) {
			r.noise, r.pulse = 0.05, func(since float64) float64 { return 2 + 3*max(0, min(1, 0.5+since/8, (60-since)/8)) }
		}), keys: tdc},
		{name: "chatter about half the height", card: with(func(r *rig) { r.pulse = chattering }), keys: tdc},
		{name: "interference between the pulses", card: with(func(r *rig) {
			r.pulse = func(since float64) float64 {
				if (since >= 0 && since < 20) || math.Abs(since-150) < 1 {
					return 5
				}
				return 0
			}
		}), keys: tdc},
		{name: "a hump just over half the height", card: with(func(r *rig) {
			r.pulse = func(since float64) float64 {
				return map[float64]float64{0: 5, 1: 5, 2: 5, -4: 2.55}[math.Floor(since/30)]
			}
		}), keys: tdc},
		{name: "a coil", card: with(func(r *rig) {
			r.noise, r.pulse = 0.1, func(since float64) float64 {
				return map[float64]float64{0: 4, 1: -4}[math.Floor(since/5)]
			}
		}), keys: tdc},
		{name: "before the dead centre", card: with(func(r *rig) { r.markAt = -65 }), keys: tdc + "; mark_angle=-65"},
		{name: "without against", card: steadyRig.csv(), keys: "mark_column=3"},
		{name: "in German", card: steadyRig.log("Zeit;Druck [bar abs];OT-Marke\n", "%.6f;%.4f;%.0f"),
			keys: "mark_column=OT-Marke"},
		{name: "in Spanish", card: steadyRig.log("Tiempo,Presión [bar abs],PMS\n", "%.6f,%.4f,%.0f"),
			keys: "mark_column=PMS"},
		{name: "no header", card: steadyRig.log("", "%.6f %.4f %.0f"), keys: "mark_column=3; pressure_unit=bara"},
		{name: "no time", card: steadyRig.log("p [bara],TDC\n", "%.4[2]f,%.0[3]f"), keys: tdc},
		{name: "empty but for the pulses", card: strings.ReplaceAll(steadyRig.csv(), ",0.000\n", ",\n"), keys: tdc},
		{name: "a coarse clock", card: steadyRig.log("t [s],p [bara],TDC\n", "%.3f,%.4f,%.0f"), keys: tdc},
		{name: "an oscilloscope", card: steadyRig.with(func(r *rig) {
			r.pressure = func(a float64) float64 { return fired(a)/25 - 3 }
		}).log("Time,CH1,CH2\n(s),(V),(V)\n", "%.6f,%.6f,%.2f"),
			keys: "mark_column=CH2; pressure_unit=25 bar/V; peg.pressure=0.9 bar abs; peg.angle=-200"},
	}
	for i, c := range forms {
		forms[i].mep, forms[i].tolerance, forms[i].cycles = firedMEP, 0.01, 6
		if f, err := parse(source(files{"card": c.card}), c.keys); err == nil {
			near(t, c.name+": pressure at 40°", head(f).Pressure(40), bar*fired(40), 0.01)
		}
	}
	checkForms(t, append(forms,
		form{name: "two pulses", card: with(func(r *rig) {
			r.start, r.turns = 50, 2.6
		}), keys: tdc, mep: firedMEP, tolerance: 0.02},
		form{name: "two strokes", card: with(func(r *rig) {
			r.pressure = wave
		}), keys: tdc, mep: waveMEP, tolerance: 0.005, cycles: 12},
		form{name: "few rows", card: with(func(r *rig) {
			r.pressure, r.step, r.width = wave, 7.7, 30
		}), keys: tdc, mep: waveMEP, tolerance: 0.02, cycles: 12, warning: "only roughly"},
	))
	near(t, "speed", readings(read(t, steadyRig.csv(), tdc))[0].Speed, 20*math.Pi, 1e-4)
}
