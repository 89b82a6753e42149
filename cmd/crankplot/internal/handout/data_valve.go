package handout

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// addValves adds the dimensions of the slide valve, of its gear and of any expansion valve.
func (d *dataTable) addValves(t *engine.Train) {
	v := t.Valve
	if v.Link != nil {
		d.addLinkMotion(v)
	} else {
		d.addQuantity("eccentricity", units.Length, v.Radius)
		d.addQuantity("valve_rod", units.Length, v.RodLength)
		d.addItem("advance", d.formatAngle(v.Advance))
	}
	d.addEnds(t, "steam_lap", v.SteamLap, d.formatLength)
	d.addEnds(t, "exhaust_lap", v.ExhaustLap, d.formatLength)
	d.addQuantity("port", units.Length, v.PortWidth)
	d.addItem("valve_admission", d.eitherPhrase(v.Inside, "inside", "outside"))
	if expansionValve := t.Rider; expansionValve != nil {
		d.addQuantity("expansion", units.Length, expansionValve.Radius)
		d.addQuantity("expansion_rod", units.Length, expansionValve.RodLength)
		d.addItem("expansion_advance", d.formatAngle(expansionValve.Advance))
	}
}

// addLinkMotion adds the data of a reversing valve gear: its type, the position of its reversing lever, and the lengths
// that shape the valve's motion. The figure of the gear shows the other lengths to scale.
func (d *dataTable) addLinkMotion(v *valve.Slide) {
	d.addItem("gear", d.phrase("data."+v.Link.Name()))
	d.addItem("notch", d.Language.Short(v.Notch))
	if d.need != engine.AllData { // an exercise gives the motion as a curve
		return
	}
	switch g := v.Link.(type) {
	case valve.Stephenson:
		d.addItem("rods", d.eitherPhrase(g.Crossed, "crossed", "open"))
		d.addQuantity("sheaves", units.Length, g.Eccentricity)
		d.addItem("sheave_advance", formatForwardAndBack(d, g.Advance, d.formatAngle))
		d.addItem("gear_rod", formatForwardAndBack(d, g.RodLength, d.formatLength))
		d.addQuantity("link_radius", units.Length, g.LinkRadius)
		d.addQuantity("pin_spacing", units.Length, g.PinSpacing)
	case valve.Walschaerts:
		d.addQuantity("return_crank", units.Length, g.Eccentricity)
		d.addQuantity("link_rod", units.Length, g.RodLength)
		d.addQuantity("radius_rod", units.Length, g.RadiusRod)
		d.addQuantity("link_radius", units.Length, g.LinkRadius)
		d.addItem("lever", d.formatLengths([]float64{g.LeverShort, g.LeverLong}))
	}
}

// formatForwardAndBack formats a dimension that has one value for running forward and one for running backward. It
// gives only one value if the two are equal.
func formatForwardAndBack[T float64 | kinematics.Angle](d *dataTable, v valve.Ways[T], format func(T) string) string {
	if v.Forward == v.Back {
		return format(v.Forward)
	}
	return d.phrase("data.ways", format(v.Forward), format(v.Back))
}
