package handout

import (
	"math"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// reading quotes an engine's own results for the text beside a figure.
type reading struct {
	*handout
	analysis *engine.Analysis
	train    *engine.Train
	forces   bool
}

func (r reading) quote(key string, values ...string) string { return r.say("quote."+key, values...) }

func (r reading) angle(θ kinematics.Angle) string { return r.Language.Degrees(θ.Degrees(), 1) }

func (r reading) percent(share float64) string { return r.Language.Percent(share, 1) }

// sentences returns what there is to say of a diagram, which may be nothing.
func (r reading) sentences(diagram string) []string {
	switch diagram {
	case "mechanism":
		return r.mechanism()
	case "piston":
		return r.piston()
	case "massforce":
		return r.massForce()
	case "indicator":
		return r.indicator()
	case "overpressure":
		return r.overpressure()
	case "tangential":
		return r.tangential()
	case "flywheel":
		return r.flywheel()
	case "rod":
		return r.rod()
	case "andresen":
		return r.andresen()
	case "zeuner", "reuleaux":
		return r.harmonic()
	case "ellipse":
		return r.ellipse()
	}
	return nil
}

func (r reading) mechanism() []string {
	const θ = catalog.DefaultAngle
	s := r.train.At(θ)
	list := []string{r.quote("travel", r.given(units.Angle, θ.Degrees()), r.amount(units.Length, s.Travel), r.angle(r.train.Crank().RodAngle(θ)))}
	if r.forces {
		list = append(list, r.quote("forces", r.amount(units.Force, s.Net), r.amount(units.Force, s.Tangential), r.amount(units.Force, s.Side)))
	}
	return list
}

func (r reading) piston() []string {
	t := r.train
	θ := t.Crank().FastestAngle()
	return []string{
		r.quote("speed", r.amount(units.Velocity, t.At(θ).Velocity), r.angle(θ), r.amount(units.Velocity, t.MeanPistonSpeed())),
		r.quote("acceleration", r.amount(units.Acceleration, t.At(0).Acceleration), r.amount(units.Acceleration, -t.At(180).Acceleration)),
	}
}

func (r reading) massForce() []string {
	crank := r.train.Crank()
	off := func(m kinematics.Model) string {
		_, gap := m.Gap(kinematics.Exact, crank)
		return r.Language.Percent(math.Abs(gap), 2)
	}
	return []string{r.quote("models", r.Language.Ratio(crank.Lambda), off(kinematics.Radinger), off(kinematics.Fliegner), r.percent(crank.Lambda))}
}

func (r reading) indicator() []string {
	var list []string
	for _, end := range r.train.Ends() {
		key, work := "card", r.train.Work.At(end)
		if work < 0 {
			key = "card_absorbed"
		}
		list = append(list, r.quote(key, r.say("end."+end.String()),
			r.amount(units.Pressure, math.Abs(r.train.MeanPressure.At(end))), r.amount(units.Work, math.Abs(work))))
	}
	return list
}

func (r reading) overpressure() []string {
	t := r.train
	start := t.At(0)
	list := []string{r.quote("dead_centre", r.amount(units.Force, start.Gas), r.amount(units.Force, start.Mass))}
	if speed, ok := t.BalanceSpeed(kinematics.HeadEnd); ok && t.Work.Head > 0 {
		list = append(list, r.quote("balance", r.amount(units.RotarySpeed, speed)))
	}
	if reversals := t.Reversals(); len(reversals) == 2 {
		list = append(list, r.quote("reversals", r.Language.Degrees(reversals[0].Degrees(), 0), r.Language.Degrees(reversals[1].Degrees(), 0)))
	}
	return list
}

func (r reading) tangential() []string {
	e, key := r.analysis.Effort, "torque"
	power, _ := r.analysis.Power()
	if power < 0 {
		key = "torque_absorbed"
	}
	return []string{
		r.quote(key, r.amount(units.Torque, math.Abs(e.MeanTorque)), r.amount(units.Power, math.Abs(power))),
		r.quote("fluctuation", r.amount(units.Work, e.Fluctuation)),
	}
}

func (r reading) flywheel() []string {
	e := r.analysis.Effort
	list := []string{r.quote("extremes", r.Language.Degrees(e.Fastest.Degrees(), 0), r.Language.Degrees(e.Slowest.Degrees(), 0), r.amount(units.Work, e.Fluctuation))}
	if f := e.Flywheel; f.Inertia > 0 {
		list = append(list, r.quote("flywheel", r.Language.Ratio(f.SpeedFluctuation), r.amount(units.Inertia, f.Inertia)))
	}
	return list
}

func (r reading) rod() []string {
	w := r.train.Whip
	return []string{r.quote("whip", r.amount(units.Torque, w.Moment.Value), r.angle(w.Stress.Angle),
		r.amount(units.Stress, w.Stress.Value), r.amount(units.Torque, w.Classical(engine.ClassicalShare).Moment))}
}

func (r reading) andresen() []string {
	var list []string
	t := r.train
	for _, end := range t.Ends() {
		θ := t.Valve.Timing(end).Cutoff
		list = append(list, r.quote("valve", r.say("end."+end.String()), r.amount(units.Length, t.Valve.Lead(end)), r.angle(θ), r.percent(t.Space(end).Share(θ))))
	}
	if t.Rider != nil {
		s := t.Rider.Settings.Head
		list = append(list, r.quote("expansion", r.amount(units.Length, s.Gap), r.percent(t.Space(kinematics.HeadEnd).Share(s.Cutoff))))
	}
	return list
}

func (r reading) harmonic() []string {
	v, worst := r.train.Valve, 0.0
	if v.RodLength == 0 {
		return []string{r.say("valve.no_rod")}
	}
	for _, end := range r.train.Ends() {
		for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
			worst = max(worst, math.Abs((v.Harmonic().Timing(end).At(kind) - v.Timing(end).At(kind)).Signed().Degrees()))
		}
	}
	return []string{r.quote("harmonic", r.Language.Number(v.RodLength/v.Radius, 3), r.angle(kinematics.Angle(worst)))}
}

func (r reading) ellipse() []string {
	t := r.train.Valve.Timing(kinematics.HeadEnd)
	share := r.train.Space(kinematics.HeadEnd).Share
	return []string{r.quote("ellipse", r.percent(share(t.Cutoff)), r.percent(share(t.Release)), r.percent(share(t.Compression)))}
}
