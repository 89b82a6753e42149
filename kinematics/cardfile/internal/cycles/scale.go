package cycles

import (
	"cmp"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// findScales finds the unit of each column of pressure. It takes the unit from the user's options, or else from the
// column's header, or else from the headers of the other columns of pressure.
func (b *builder) findScales() error {
	var common table.Heading
	for _, i := range b.PressureColumns {
		common.Inherit(b.file.Headings[i])
	}
	r := &b.reading
	for _, i := range b.PressureColumns {
		h := b.file.Headings[i]
		h.Inherit(common)
		scale, err := b.pressureUnitOf(h, b.file.Describe(i))
		if err != nil {
			return err
		}
		b.pressureUnits = append(b.pressureUnits, scale)
		r.PressureColumns = append(r.PressureColumns, b.file.Identify(i))
	}
	first := b.pressureUnits[0]
	r.PressureUnit, r.Spring = first.Symbol, b.Spring
	r.Reference = string(cmp.Or(first.Reference, pressure.Absolute))
	r.ReferenceAssumed = first.Reference == pressure.Unstated && !b.isPegged()
	if b.Signal {
		r.Gain = b.Unit.Factor
	}
	r.PegPressure, r.PegAngle = b.PegPressure, b.PegAngle.Degrees()
	return nil
}

// pressureUnitOf returns the unit that converts a column's numbers to pressures. They may be heights on paper, a
// sensor's signal, or pressures. h is the column's heading, and name describes the column in errors.
func (b *builder) pressureUnitOf(h table.Heading, name string) (pressure.Unit, error) {
	scale := b.Unit
	isLength, isPressure := h.UnitRole == table.Travel && !h.InPercent(), h.UnitRole == table.Pressure
	logged, isSignal := table.LookupSignal(h.Signal)
	switch {
	case b.Spring != 0 && isPressure:
		return scale, refusal.OfOption("Spring", "%s already holds pressures, not heights on the paper: remove $Spring", name)
	case b.Spring != 0:
		scale.Unit, scale.Reference = b.SpringUnit, cmp.Or(scale.Reference, pressure.Gauge)
		if isLength {
			scale.Unit = h.Unit
		}
		scale.Factor *= b.Spring
		return scale, nil
	case b.Signal && isPressure:
		return scale, refusal.OfOption("PressureUnit",
			"%s already holds pressures, not a sensor's signal: remove $PressureUnit, or write $Pressures", name)
	case b.Signal && isSignal && logged.Base != b.SignalUnit.Base:
		return scale, refusal.OfOption("PressureUnit", "%s is in %s: write the gain for that unit", name, h.Signal)
	case b.Signal:
		if isSignal {
			scale.Factor *= logged.Factor / b.SignalUnit.Factor
		}
		return scale, nil
	case isPressure:
		scale.Unit = cmp.Or(scale.Unit, h.Unit)
	}
	scale.Reference = cmp.Or(scale.Reference, h.Reference)
	unitDiffers := isPressure && h.Unit.Factor != 0 && h.Unit.Factor != scale.Factor
	referenceDiffers := h.Reference != pressure.Unstated && h.Reference != scale.Reference
	switch {
	case scale.Factor == 0 && isLength:
		return scale, refusal.OfOption("Spring",
			`%s holds lengths: in $Options write the indicator's scale, as in $Spring = "40 psi/in"`, name)
	case scale.Factor == 0 && h.Signal != "":
		return scale, refusal.OfOption("PressureUnit",
			`%s holds a sensor's signal: in $Options write its gain, as in $PressureUnit = "25 bar/%s", `+
				"and a known pressure, as in %s with $PegAngle = -180",
			name, h.Signal, refusal.Setting{Option: "PegPressure", Quantity: bar})
	case scale.Factor == 0:
		return scale, refusal.OfOption("PressureUnit",
			`nothing gives the unit of %s: in $Options write it, as in $PressureUnit = "bar abs" or "psi gauge"`, name)
	case unitDiffers || referenceDiffers || isLength || h.Signal != "":
		b.warn("unit_differs", asText(h.Name))
	}
	return scale, nil
}

// pegWindow is the angle, in degrees, on either side of PegAngle over which the pressure is averaged before it is
// compared with PegPressure. Noise then does not shift a whole cycle.
const pegWindow = 5

// shiftToPeg adds a constant to the pressures of a cycle, so that it has the known PegPressure at the crank angle
// PegAngle. It does nothing if the user gave no PegPressure. pressureAt returns the cycle's pressure at an angle.
func (b *builder) shiftToPeg(points []point, pressureAt func(angle float64) float64) {
	if !b.isPegged() {
		return
	}
	// samples is the number of angles at which the pressure is averaged.
	const samples = 100
	shift := b.PegPressure
	for i := range samples {
		shift -= pressureAt(b.PegAngle.Degrees()+pegWindow*((2*float64(i)+1)/samples-1)) / samples
	}
	for i := range points {
		points[i].Pressure += shift
	}
}
