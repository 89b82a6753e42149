package handout

import (
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// addCylinder adds the input data of one kind of cylinder to the table.
func (d *dataTable) addCylinder(t *engine.Train) {
	d.addArrangement(t)
	d.addQuantity("bore", units.Length, t.Bore)
	d.addQuantity("stroke", units.Length, t.Stroke)
	d.addQuantity("rod", units.Length, t.Rod.Length)
	if d.needsAny(engine.DataMass) {
		d.addMasses(t)
	}
	if d.need == engine.AllData && !d.Short {
		d.addRodSection(t.Rod)
	}
	if d.needsAny(engine.DataPressure) {
		d.addPressureData(t)
	}
	if d.needsAny(engine.DataValve) && t.Valve != nil {
		d.addValves(t)
	}
}

// addArrangement adds how the cylinders stand and work: their kind, their number, their crank angles, the angles of
// their banks (as in a V engine), and their positions along the shaft.
func (d *dataTable) addArrangement(t *engine.Train) {
	var kind []string
	if len(t.Banks) == 0 || t.Vertical {
		kind = append(kind, d.eitherPhrase(t.Vertical, "vertical", "horizontal"))
	}
	switch {
	case t.Cycle > kinematics.Turn:
		kind = append(kind, d.phrase("data.four_stroke"))
	case t.Combustion != nil:
		kind = append(kind, d.phrase("data.two_stroke"))
	case t.Knows(engine.DataPressure) && !t.MassesAlone():
		kind = append(kind, d.eitherPhrase(t.SingleActing, "single", "double"))
	}
	d.addItem("kind", strings.Join(kind, ", "))
	if d.Report.Analysis.CylinderCount() > 1 {
		d.addItem("count", strconv.Itoa(len(t.Cranks)))
		d.addCrankAngles(t)
	}
	d.addItem("banks", joinList(d.Language, t.Banks, d.formatAngle))
	if d.needsAny(engine.OnlyBalance) {
		d.addItem("positions", d.formatLengths(t.Positions))
	}
}

// addCrankAngles adds the shaft's angles at which the cylinders reach their head-end dead centres, and any firing order
// or firing angles.
func (d *dataTable) addCrankAngles(t *engine.Train) {
	key := "cranks"
	if len(t.Banks) > 0 {
		key = "dead_centres" // the throws differ from them by the banks
	}
	formatWithinTurn := func(θ kinematics.Angle) string { return d.formatAngle(θ.Wrap(kinematics.Turn)) }
	d.addItem(key, joinList(d.Language, t.Cranks, formatWithinTurn))
	if len(t.FiringOrder) > 0 {
		order := joinList(d.Language, t.FiringOrder, strconv.Itoa)
		d.addItem("firing_order", strings.ReplaceAll(order, d.phrase("figure.list"), "–"))
	} else if t.Cycle > kinematics.Turn {
		d.addItem("firing", joinList(d.Language, t.Cranks, d.formatAngle))
	}
}

// addMasses adds the reciprocating and rotating masses, and how the connecting rod's mass is distributed.
func (d *dataTable) addMasses(t *engine.Train) {
	if t.Knows(engine.DataMass) {
		d.addItem("mass", d.formatInput(units.Mass, t.Mass()))
	}
	if d.needsAny(engine.OnlyBalance) && t.Knows(engine.DataMass) {
		// The part of the rod's mass that does not reciprocate rotates with the crank pin.
		d.addItem("rotating_mass", d.formatInput(units.Mass, t.RotatingMass+(t.Rod.Mass+t.ReciprocatingMass-t.Mass())))
	}
	if d.need != engine.AllData { // an exercise takes the rod as lumped into these two
		return
	}
	d.addQuantity("rod_mass", units.Mass, t.Rod.Mass)
	if t.Rod.IsRigid() {
		d.addQuantity("rod_centre", units.Length, t.Rod.CentreOfMass)
		d.addQuantity("rod_radius", units.Length, t.Rod.RadiusOfGyration)
	} else if t.Rod.Mass > 0 {
		d.addItem("rod_share", d.formatPercent(t.Rod.ReciprocatingShare))
	}
}

// addRodSection adds the cross-section of the connecting rod, from which its stresses are computed.
func (d *dataTable) addRodSection(rod engine.Rod) {
	addSizes := func(name string, values engine.Sizes) {
		if len(values) > 1 {
			d.addItem(name, d.phrase("data.tapered", d.formatLengths(values)))
		} else {
			d.addItem(name, d.formatLengths(values))
		}
	}
	addSizes("shank_diameter", rod.Diameter)
	addSizes("shank_height", rod.Height)
	addSizes("shank_width", rod.Width)
	addSizes("shank_web", rod.Web)
	addSizes("shank_flange", rod.Flange)
}

// addPressureData adds the friction force, and the input data that determine the gas pressure and its force on the
// piston.
func (d *dataTable) addPressureData(t *engine.Train) {
	d.addQuantity("friction", units.Force, t.Friction)
	if d.need != engine.AllData { // an exercise gives the gas force as a curve
		return
	}
	d.addQuantity("piston_rod", units.Length, t.PistonRod)
	d.addQuantity("tail_rod", units.Length, t.TailRod)
	if clearance := t.Clearance.Head; clearance > 0 && (t.Combustion != nil || t.Cycle > kinematics.Turn) {
		d.addNumber("compression_ratio", 1+1/clearance)
	} else {
		d.addPercentages(t, "clearance", t.Clearance)
	}
	addPressure := func(name string, p float64) {
		if p != 0 {
			d.addItem(name, d.formatInput(units.Pressure, p))
		}
	}
	switch {
	case t.Steam != nil:
		s := t.Steam
		addPressure("admission", s.Admission)
		addPressure("exhaust", s.Exhaust)
		d.addPercentages(t, "cutoff", s.Cutoff)
		d.addPercentages(t, "release", s.Release)
		d.addPercentages(t, "compression", s.Compression)
		d.addNumber("exponent", s.Exponent)
		d.addNumber("diagram_factor", s.DiagramFactor)
	case t.Pump != nil:
		addPressure("suction", t.Pump.Suction)
		addPressure("delivery", t.Pump.Delivery)
		d.addNumber("exponent", t.Pump.Exponent)
	case t.Combustion != nil:
		c := t.Combustion
		d.addItem("cycle", d.phrase("data."+combustionCycleKey(c)))
		addPressure("intake", c.Intake)
		addPressure("exhaust", c.Exhaust)
		addPressure("peak", c.Peak)
		d.addPercentages(t, "burning", kinematics.Ends[float64]{Head: c.Cutoff})
		d.addNumber("exponent", c.Exponent)
		d.addNumber("expansion_exponent", c.ExpansionExponent)
	case t.MassesAlone():
		d.addItem("pressure", d.phrase("data.no_pressure"))
	case t.Gauge != nil:
		d.addEnds(t, "gauge", *t.Gauge, func(p float64) string { return d.formatInput(units.Pressure, p) })
	case t.Knows(engine.DataPressure):
		d.addItem("pressure", d.phrase("data.measured"))
	}
}

// combustionCycleKey returns "otto", "diesel" or "dual" for an ideal cycle. That is the key of the cycle's name in the
// language files.
func combustionCycleKey(c *indicator.Combustion) string {
	switch {
	case c.Cutoff == 0:
		return "otto"
	case c.Peak == 0:
		return "diesel"
	}
	return "dual"
}
