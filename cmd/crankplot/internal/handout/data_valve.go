package handout

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func (d *dataTable) addValves(t *engine.Train) {
	v := t.Valve
	if v.Link != nil {
		d.addLinkMotion(v)
	} else {
		d.addQuantity("eccentricity", units.Length, v.Radius)
		d.addQuantity("valve_rod", units.Length, v.RodLength)
		d.add("advance", d.angle(v.Advance))
	}
	d.addEnds(t, "steam_lap", v.SteamLap, d.length)
	d.addEnds(t, "exhaust_lap", v.ExhaustLap, d.length)
	d.addQuantity("port", units.Length, v.PortWidth)
	d.add("valve_admission", d.sayEither(v.Inside, "inside", "outside"))
	if x := t.Rider; x != nil {
		d.addQuantity("expansion", units.Length, x.Radius)
		d.addQuantity("expansion_rod", units.Length, x.RodLength)
		d.add("expansion_advance", d.angle(x.Advance))
	}
}

// addLinkMotion adds the gear's setting, and the lengths that shape the valve's
// motion. Its own figure shows the rest to scale.
func (d *dataTable) addLinkMotion(v *valve.Slide) {
	d.add("gear", d.say("data."+v.Link.Name()))
	d.add("notch", d.Language.Short(v.Notch))
	if d.need != engine.AllData { // an exercise gives the motion as a curve
		return
	}
	switch g := v.Link.(type) {
	case valve.Stephenson:
		d.add("rods", d.sayEither(g.Crossed, "crossed", "open"))
		d.addQuantity("sheaves", units.Length, g.Eccentricity)
		d.add("sheave_advance", forwardAndBack(d, g.Advance, d.angle))
		d.add("gear_rod", forwardAndBack(d, g.RodLength, d.length))
		d.addQuantity("link_radius", units.Length, g.LinkRadius)
		d.addQuantity("pin_spacing", units.Length, g.PinSpacing)
	case valve.Walschaerts:
		d.addQuantity("return_crank", units.Length, g.Eccentricity)
		d.addQuantity("link_rod", units.Length, g.RodLength)
		d.addQuantity("radius_rod", units.Length, g.RadiusRod)
		d.addQuantity("link_radius", units.Length, g.LinkRadius)
		d.add("lever", d.lengths([]float64{g.LeverShort, g.LeverLong}))
	}
}

// forwardAndBack prints a dimension of the two senses of running, once if they agree.
func forwardAndBack[T float64 | kinematics.Angle](d *dataTable, v valve.Ways[T], printed func(T) string) string {
	if v.Forward == v.Back {
		return printed(v.Forward)
	}
	return d.say("data.ways", printed(v.Forward), printed(v.Back))
}
