package live

import (
	"cmp"
	"math"
	"strconv"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// These stand in for the dimension of a parameter that has no unit.
const (
	shareDimension units.Dimension = -1 // a fraction, which is shown in per cent
	ratioDimension units.Dimension = -2 // a ratio, which is shown as a plain number
)

// peakLabel is the label of the parameter for the peak pressure of a combustion.
const peakLabel = "peak"

// parameter is a value of the engine that the user can vary with a slider. Its numbers are in SI units, with angles in
// degrees.
type parameter struct {
	label     string          // the key of its name in the table [page] of the language files
	keys      []string        // the keys of the engine file that are set to its value
	dimension units.Dimension // what kind of quantity it is
	// value holds the present value for the head end and for the crank end of the cylinder. The two are equal unless the
	// engine file gives one for each end.
	value kinematics.Ends[float64]
	// lowest and highest are the ends of the range that its slider offers.
	lowest, highest float64
}

// parametersOf returns the parameters that the user can vary, and that have an effect, for one cylinder of an engine.
// The cylinder counts from 1.
func parametersOf(in catalog.Input, cylinder int) []parameter {
	described, t := in.Analysis.Engine, in.Analysis.Trains[cylinder-1]
	list := parameterList{keyPrefix: "cylinder.", singleActing: t.SingleActing}
	if len(in.Analysis.Trains) > 1 {
		list.keyPrefix += strconv.Itoa(cylinder) + "."
	}
	if described.Speed > 0 {
		speed := parameter{
			"speed", []string{"speed"}, units.RotarySpeed, kinematics.Both(described.Speed),
			described.Speed / 6, 3 * described.Speed,
		}
		list.all = append(list.all, speed)
	}
	// Walschaerts' gear is built round its crosshead, and does not fit another rod.
	walschaerts := t.Valve != nil && t.Valve.Link != nil && t.Valve.Link.Name() == "walschaerts"
	if r := t.Radius(); r > 0 && t.Rod.Length > 0 && !walschaerts {
		list.add("rod_length", units.Length, kinematics.Both(t.Rod.Length), 2*r, 10*r, "connecting_rod.length")
	}
	if t.Knows(engine.DataMotion | engine.DataMass) {
		// A mass of zero gives no scale: take that of an iron cube on the crank's radius.
		usual := cmp.Or(t.Mass(), 7850*math.Pow(t.Radius(), 3))
		list.add("mass", units.Mass, kinematics.Both(t.ReciprocatingMass), 0, 3*usual, "reciprocating_mass")
	}
	if s := t.Steam; s != nil {
		rise := s.Admission - s.Exhaust
		lowest, highest := s.Exhaust+rise/8, s.Exhaust+2*rise
		list.add("admission", units.Pressure, kinematics.Both(s.Admission), lowest, highest, "steam.admission")
	}
	if p := t.Pump; p != nil {
		rise := p.Delivery - p.Suction
		list.add("delivery", units.Pressure, kinematics.Both(p.Delivery), p.Suction+rise/8, p.Suction+2*rise, "pump.delivery")
	}
	if t.Combustion != nil && t.Knows(engine.DataPressure) {
		list.addCombustion(t)
	}
	list.addCutoffs(t)
	if v := t.Valve; v != nil && v.Link != nil {
		list.addLinkMotion(*v, t.Demand)
	} else if v != nil {
		list.addValve(*v, t.Demand)
	}
	return list.all
}

// parameterList gathers the parameters of one cylinder.
type parameterList struct {
	keyPrefix    string      // what the cylinder's keys begin with, such as "cylinder.2."
	singleActing bool        // the cylinder works at the head end only
	all          []parameter // the parameters so far
}

// add appends a parameter for a key of the cylinder.
func (list *parameterList) add(
	label string, d units.Dimension, value kinematics.Ends[float64], lowest, highest float64, key string,
) {
	if list.singleActing {
		value.Crank = value.Head
	}
	list.all = append(list.all, parameter{label, []string{list.keyPrefix + key}, d, value, lowest, highest})
}

// addCombustion adds the compression ratio and the peak pressure. Their ranges keep the peak above the pressure at the
// end of compression. In the Diesel cycle these two pressures are equal, and a higher peak makes it the dual cycle.
func (list *parameterList) addCombustion(t *engine.Train) {
	// minRatio and maxRatio limit the slider of the compression ratio. The pressure at the end of compression is read
	// degreesBeforeFiring before the dead centre, so that it does not include the rise from combustion.
	const minRatio, maxRatio, degreesBeforeFiring = 4, 25, 1e-6
	c, presentRatio, highestRatio := t.Combustion, 1+1/t.Clearance.Head, float64(maxRatio)
	compressed := t.Cards.Head.Pressure(t.Cycle - degreesBeforeFiring)
	if c.Peak > 0 { // the pressure's rise is a power of the ratio
		highestRatio = min(highestRatio, math.Pow(presentRatio, math.Log(c.Peak/c.Intake)/math.Log(compressed/c.Intake)))
	}
	list.add("compression_ratio", ratioDimension, kinematics.Both(presentRatio),
		minRatio, highestRatio, "compression_ratio")
	peak := cmp.Or(c.Peak, compressed)
	list.add(peakLabel, units.Pressure, kinematics.Both(peak), compressed, 2*peak, "combustion.peak")
}

// addValve adds those of the advance, the laps and the lead of a slide valve that are inputs. If demand is not nil, it
// is the cut-off and lead that the valve is designed for, and the values that the design computes are left out.
func (list *parameterList) addValve(v valve.Slide, demand *valve.Demand) {
	if demand == nil || demand.Keep == valve.KeepAdvance {
		list.add("advance", units.Angle, kinematics.Both(v.Advance.Degrees()), 0, 75, "valve.advance")
	}
	if demand == nil || demand.Keep == valve.KeepLap {
		list.add("steam_lap", units.Length, v.SteamLap, 0, 0.9*v.Radius, "valve.steam_lap")
	}
	if demand == nil {
		list.add("exhaust_lap", units.Length, v.ExhaustLap, -0.3*v.Radius, 0.5*v.Radius, "valve.exhaust_lap")
	} else if demand.Keep == valve.KeepNothing || demand.Cutoff.Head == 0 {
		list.add("lead", units.Length, kinematics.Both(demand.Lead), 0, 0.25*v.Radius, "valve.lead")
	}
}

// addLinkMotion adds the parameters of a reversing valve gear: the position of the reversing lever, and the valve's
// laps. It leaves the lever out if demand is not nil, because the demanded cut-off then sets it.
func (list *parameterList) addLinkMotion(v valve.Slide, demand *valve.Demand) {
	if demand == nil {
		list.add("notch", shareDimension, kinematics.Both(v.Notch), -1, 1, "valve.notch")
	}
	fullGear, _ := v.AtNotch(1) // the analysis has passed it
	list.add("steam_lap", units.Length, v.SteamLap, 0, 0.35*fullGear.Travel(), "valve.steam_lap")
	list.add("exhaust_lap", units.Length, v.ExhaustLap,
		-0.08*fullGear.Travel(), 0.15*fullGear.Travel(), "valve.exhaust_lap")
}

// valveCutoffRange returns the earliest and the latest cut-off that the cylinder's valve can be asked for, as fractions
// of the stroke.
func valveCutoffRange(t *engine.Train) (earliest, latest float64) {
	if t.Valve.Link == nil {
		return 0.3, 0.9
	}
	earliest, latest = 0.1, 1
	midGear, _ := t.Valve.AtNotch(math.Copysign(0.02, t.Valve.Notch))
	fullGear, _ := t.Valve.AtNotch(math.Copysign(1, t.Valve.Notch))
	for _, end := range t.Ends() {
		earliest, latest = max(earliest, midGear.Cutoff(t.Crank(), end)), min(latest, fullGear.Cutoff(t.Crank(), end))
	}
	return earliest, latest
}

// addCutoffs adds a parameter for each key of the engine file that states a cut-off. If the ideal indicator diagram and
// the valve that cuts off state the same one, they share a parameter, so that the force diagrams and the valve diagrams
// still agree.
func (list *parameterList) addCutoffs(t *engine.Train) {
	first := len(list.all)
	if s := t.Steam; s != nil && s.Cutoff.Head != 0 {
		latest := min(cmp.Or(s.Release.Head, 1), cmp.Or(s.Release.Crank, 1))
		list.add("card_cutoff", shareDimension, s.Cutoff, 0.05, latest, "steam.cutoff")
	}
	if t.Rider != nil {
		cutoff := t.Expansion.Cutoff
		if cutoff.Head == 0 { // a cut-off takes the place of both gaps
			cutoff = kinematics.Both(t.Crank().Share(t.Rider.Settings.Head.Cutoff))
		}
		latest := 1.0 // no later than the main valve
		for _, end := range t.Ends() {
			latest = min(latest, end.Share(t.Crank().Share(t.Valve.Timing(end).Cutoff))-0.01)
		}
		list.add("expansion_cutoff", shareDimension, cutoff, 0.05, latest, "expansion_valve.cutoff")
	}
	if t.Demand != nil && t.Demand.Cutoff.Head != 0 {
		lowest, highest := valveCutoffRange(t)
		list.add("valve_cutoff", shareDimension, t.Demand.Cutoff, lowest, highest, "valve.cutoff")
	}
	added := list.all[first:]
	if len(added) > 1 && added[0].label == "card_cutoff" && added[0].value == added[1].value {
		card, gear := added[0], &added[1]
		gear.keys, gear.highest = append(card.keys, gear.keys...), min(card.highest, gear.highest)
		gear.label = "cutoff"
		list.all = append(list.all[:first], added[1:]...)
	} else if len(added) == 1 {
		added[0].label = "cutoff"
	}
}
