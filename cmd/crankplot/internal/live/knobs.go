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

// The dimensions of knobs that have no unit.
const (
	share units.Dimension = -1 // it counts in per cent
	ratio units.Dimension = -2
)

// peakLabel is the label of the knob for a combustion's peak pressure.
const peakLabel = "peak"

// knob is something that one varies in a lecture, in SI.
type knob struct {
	label     string   // the name of its phrase in [page]
	keys      []string // all that must be set to turn it
	dimension units.Dimension
	// value has the same number twice, unless the key takes one for each end.
	value kinematics.Ends[float64]
	// least and most are the ends of the range that the knob's slider offers.
	least, most float64
}

// knobs returns what can be varied, and has an effect, in one cylinder of an
// engine. The cylinder counts from 1.
func knobs(in catalog.Input, cylinder int) []knob {
	e, t := in.Analysis.Engine, in.Analysis.Trains[cylinder-1]
	k := knobList{keyPrefix: "cylinder.", singleActing: t.SingleActing}
	if len(in.Analysis.Trains) > 1 {
		k.keyPrefix += strconv.Itoa(cylinder) + "."
	}
	if e.Speed > 0 {
		speed := knob{"speed", []string{"speed"}, units.RotarySpeed, kinematics.Both(e.Speed), e.Speed / 6, 3 * e.Speed}
		k.all = append(k.all, speed)
	}
	// Walschaerts' gear is built round its crosshead, and does not fit another rod.
	walschaerts := t.Valve != nil && t.Valve.Link != nil && t.Valve.Link.Name() == "walschaerts"
	if r := t.Radius(); r > 0 && t.Rod.Length > 0 && !walschaerts {
		k.add("rod_length", units.Length, kinematics.Both(t.Rod.Length), 2*r, 10*r, "connecting_rod.length")
	}
	if t.Knows(engine.DataMotion | engine.DataMass) {
		// A mass of zero gives no scale: take that of an iron cube on the crank's radius.
		usual := cmp.Or(t.Mass(), 7850*math.Pow(t.Radius(), 3))
		k.add("mass", units.Mass, kinematics.Both(t.ReciprocatingMass), 0, 3*usual, "reciprocating_mass")
	}
	if s := t.Steam; s != nil {
		rise := s.Admission - s.Exhaust
		least, most := s.Exhaust+rise/8, s.Exhaust+2*rise
		k.add("admission", units.Pressure, kinematics.Both(s.Admission), least, most, "steam.admission")
	}
	if p := t.Pump; p != nil {
		rise := p.Delivery - p.Suction
		k.add("delivery", units.Pressure, kinematics.Both(p.Delivery), p.Suction+rise/8, p.Suction+2*rise, "pump.delivery")
	}
	if t.Combustion != nil && t.Knows(engine.DataPressure) {
		k.addCombustion(t)
	}
	k.addCutoffs(t)
	if v := t.Valve; v != nil && v.Link != nil {
		k.addLinkMotion(*v, t.Demand)
	} else if v != nil {
		k.addValve(*v, t.Demand)
	}
	return k.all
}

// knobList gathers the knobs of one cylinder.
type knobList struct {
	keyPrefix    string // of its keys
	singleActing bool   // it works at the head end only
	all          []knob
}

func (k *knobList) add(
	label string, d units.Dimension, value kinematics.Ends[float64], least, most float64, key string,
) {
	if k.singleActing {
		value.Crank = value.Head
	}
	k.all = append(k.all, knob{label, []string{k.keyPrefix + key}, d, value, least, most})
}

// addCombustion adds the compression ratio and the peak pressure. Their ranges keep the peak above the compression.
// Diesel's cycle has the pressure of compression as its peak, and a higher one makes it the dual cycle.
func (k *knobList) addCombustion(t *engine.Train) {
	const minRatio, maxRatio, beforeFiring = 4, 25, 1e-6
	c, now, most := t.Combustion, 1+1/t.Clearance.Head, float64(maxRatio)
	compressed := t.Cards.Head.Pressure(t.Cycle - beforeFiring)
	if c.Peak > 0 { // the pressure's rise is a power of the ratio
		most = min(most, math.Pow(now, math.Log(c.Peak/c.Intake)/math.Log(compressed/c.Intake)))
	}
	k.add("compression_ratio", ratio, kinematics.Both(now), minRatio, most, "compression_ratio")
	peak := cmp.Or(c.Peak, compressed)
	k.add(peakLabel, units.Pressure, kinematics.Both(peak), compressed, 2*peak, "combustion.peak")
}

// addValve adds the knobs of those values that the file gives a valve.
func (k *knobList) addValve(v valve.Slide, want *valve.Demand) {
	if want == nil || want.Keep == valve.KeepAdvance {
		k.add("advance", units.Angle, kinematics.Both(v.Advance.Degrees()), 0, 75, "valve.advance")
	}
	if want == nil || want.Keep == valve.KeepLap {
		k.add("steam_lap", units.Length, v.SteamLap, 0, 0.9*v.Radius, "valve.steam_lap")
	}
	if want == nil {
		k.add("exhaust_lap", units.Length, v.ExhaustLap, -0.3*v.Radius, 0.5*v.Radius, "valve.exhaust_lap")
	} else if want.Keep == valve.KeepNothing || want.Cutoff.Head == 0 {
		k.add("lead", units.Length, kinematics.Both(want.Lead), 0, 0.25*v.Radius, "valve.lead")
	}
}

// addLinkMotion adds the reverser, unless a cut-off sets it, and the laps.
func (k *knobList) addLinkMotion(v valve.Slide, want *valve.Demand) {
	if want == nil {
		k.add("notch", share, kinematics.Both(v.Notch), -1, 1, "valve.notch")
	}
	full, _ := v.AtNotch(1) // the analysis has passed it
	k.add("steam_lap", units.Length, v.SteamLap, 0, 0.35*full.Travel(), "valve.steam_lap")
	k.add("exhaust_lap", units.Length, v.ExhaustLap, -0.08*full.Travel(), 0.15*full.Travel(), "valve.exhaust_lap")
}

// valveCutoffs returns the range of cut-offs that a valve can be asked for.
func valveCutoffs(t *engine.Train) (least, most float64) {
	if t.Valve.Link == nil {
		return 0.3, 0.9
	}
	least, most = 0.1, 1
	mid, _ := t.Valve.AtNotch(math.Copysign(0.02, t.Valve.Notch))
	full, _ := t.Valve.AtNotch(math.Copysign(1, t.Valve.Notch))
	for _, end := range t.Ends() {
		least, most = max(least, mid.Cutoff(t.Crank(), end)), min(most, full.Cutoff(t.Crank(), end))
	}
	return least, most
}

// addCutoffs adds a knob for each key that states a cut-off. Where the steam
// card and the valve that cuts off state the same one, they share a knob, so
// that the forces and the valve diagrams stay one machine.
func (k *knobList) addCutoffs(t *engine.Train) {
	first := len(k.all)
	if s := t.Steam; s != nil && s.Cutoff.Head != 0 {
		latest := min(cmp.Or(s.Release.Head, 1), cmp.Or(s.Release.Crank, 1))
		k.add("card_cutoff", share, s.Cutoff, 0.05, latest, "steam.cutoff")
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
		k.add("expansion_cutoff", share, cutoff, 0.05, latest, "expansion_valve.cutoff")
	}
	if t.Demand != nil && t.Demand.Cutoff.Head != 0 {
		least, most := valveCutoffs(t)
		k.add("valve_cutoff", share, t.Demand.Cutoff, least, most, "valve.cutoff")
	}
	added := k.all[first:]
	if len(added) > 1 && added[0].label == "card_cutoff" && added[0].value == added[1].value {
		card, gear := added[0], &added[1]
		gear.keys, gear.most = append(card.keys, gear.keys...), min(card.most, gear.most)
		gear.label = "cutoff"
		k.all = append(k.all[:first], added[1:]...)
	} else if len(added) == 1 {
		added[0].label = "cutoff"
	}
}
