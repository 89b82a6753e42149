package handout

import (
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// addCylinder adds the data of one kind of cylinder.
func (d *dataTable) addCylinder(t *engine.Train) {
	d.addArrangement(t)
	d.addQuantity("bore", units.Length, t.Bore)
	d.addQuantity("stroke", units.Length, t.Stroke)
	d.addQuantity("rod", units.Length, t.Rod.Length)
	if d.wants(engine.DataMass) {
		d.addMasses(t)
	}
	if d.need == engine.AllData && !d.Short {
		d.addRodSection(t.Rod)
	}
	if d.wants(engine.DataPressure) {
		d.addPressureData(t)
	}
	if d.wants(engine.DataValve) && t.Valve != nil {
		d.addValves(t)
	}
}

func (d *dataTable) addArrangement(t *engine.Train) {
	var kind []string
	if len(t.Banks) == 0 || t.Vertical {
		kind = append(kind, d.sayEither(t.Vertical, "vertical", "horizontal"))
	}
	switch {
	case t.Cycle > kinematics.Turn:
		kind = append(kind, d.say("data.four_stroke"))
	case t.Combustion != nil:
		kind = append(kind, d.say("data.two_stroke"))
	case t.Knows(engine.DataPressure) && !t.MassesAlone():
		kind = append(kind, d.sayEither(t.SingleActing, "single", "double"))
	}
	d.add("kind", strings.Join(kind, ", "))
	if d.Report.Analysis.CylinderCount() > 1 {
		d.add("count", strconv.Itoa(len(t.Cranks)))
		d.addCrankAngles(t)
	}
	d.add("banks", joinList(d.Language, t.Banks, d.angle))
	if d.wants(engine.OnlyBalance) {
		d.add("positions", d.lengths(t.Positions))
	}
}

// addCrankAngles adds when each cylinder is at its head-end dead centre, and when it fires.
func (d *dataTable) addCrankAngles(t *engine.Train) {
	name := "cranks"
	if len(t.Banks) > 0 {
		name = "dead_centres" // the throws differ from them by the banks
	}
	inTurn := func(θ kinematics.Angle) string { return d.angle(θ.Wrap(kinematics.Turn)) }
	d.add(name, joinList(d.Language, t.Cranks, inTurn))
	if len(t.FiringOrder) > 0 {
		order := joinList(d.Language, t.FiringOrder, strconv.Itoa)
		d.add("firing_order", strings.ReplaceAll(order, d.say("figure.list"), "–"))
	} else if t.Cycle > kinematics.Turn {
		d.add("firing", joinList(d.Language, t.Cranks, d.angle))
	}
}

func (d *dataTable) addMasses(t *engine.Train) {
	if t.Knows(engine.DataMass) {
		d.add("mass", d.given(units.Mass, t.Mass()))
	}
	if d.wants(engine.OnlyBalance) && t.Knows(engine.DataMass) {
		// What of the rod is not in M goes round with the pin.
		d.add("rotating_mass", d.given(units.Mass, t.RotatingMass+(t.Rod.Mass+t.ReciprocatingMass-t.Mass())))
	}
	if d.need != engine.AllData { // an exercise takes the rod as lumped into these two
		return
	}
	d.addQuantity("rod_mass", units.Mass, t.Rod.Mass)
	if t.Rod.IsRigid() {
		d.addQuantity("rod_centre", units.Length, t.Rod.CentreOfMass)
		d.addQuantity("rod_radius", units.Length, t.Rod.RadiusOfGyration)
	} else if t.Rod.Mass > 0 {
		d.add("rod_share", d.percent(t.Rod.ReciprocatingShare))
	}
}

// addRodSection adds the cross-section of the connecting rod, on which its stresses rest.
func (d *dataTable) addRodSection(rod engine.Rod) {
	sizes := func(name string, values engine.Sizes) {
		if len(values) > 1 {
			d.add(name, d.say("data.tapered", d.lengths(values)))
		} else {
			d.add(name, d.lengths(values))
		}
	}
	sizes("shank_diameter", rod.Diameter)
	sizes("shank_height", rod.Height)
	sizes("shank_width", rod.Width)
	sizes("shank_web", rod.Web)
	sizes("shank_flange", rod.Flange)
}

func (d *dataTable) addPressureData(t *engine.Train) {
	d.addQuantity("friction", units.Force, t.Friction)
	if d.need != engine.AllData { // an exercise gives the gas force as a curve
		return
	}
	d.addQuantity("piston_rod", units.Length, t.PistonRod)
	d.addQuantity("tail_rod", units.Length, t.TailRod)
	if room := t.Clearance.Head; room > 0 && (t.Combustion != nil || t.Cycle > kinematics.Turn) {
		d.addNumber("compression_ratio", 1+1/room)
	} else {
		d.addPercentages(t, "clearance", t.Clearance)
	}
	pressure := func(name string, p float64) {
		if p != 0 {
			d.add(name, d.given(units.Pressure, p))
		}
	}
	switch {
	case t.Steam != nil:
		s := t.Steam
		pressure("admission", s.Admission)
		pressure("exhaust", s.Exhaust)
		d.addPercentages(t, "cutoff", s.Cutoff)
		d.addPercentages(t, "release", s.Release)
		d.addPercentages(t, "compression", s.Compression)
		d.addNumber("exponent", s.Exponent)
		d.addNumber("diagram_factor", s.DiagramFactor)
	case t.Pump != nil:
		pressure("suction", t.Pump.Suction)
		pressure("delivery", t.Pump.Delivery)
		d.addNumber("exponent", t.Pump.Exponent)
	case t.Combustion != nil:
		c := t.Combustion
		d.add("cycle", d.say("data."+cycleName(c)))
		pressure("intake", c.Intake)
		pressure("exhaust", c.Exhaust)
		pressure("peak", c.Peak)
		d.addPercentages(t, "burning", kinematics.Ends[float64]{Head: c.Cutoff})
		d.addNumber("exponent", c.Exponent)
		d.addNumber("expansion_exponent", c.ExpansionExponent)
	case t.MassesAlone():
		d.add("pressure", d.say("data.no_pressure"))
	case t.Gauge != nil:
		d.addEnds(t, "gauge", *t.Gauge, func(p float64) string { return d.given(units.Pressure, p) })
	case t.Knows(engine.DataPressure):
		d.add("pressure", d.say("data.measured"))
	}
}

func cycleName(c *indicator.Combustion) string {
	switch {
	case c.Cutoff == 0:
		return "otto"
	case c.Peak == 0:
		return "diesel"
	}
	return "dual"
}
