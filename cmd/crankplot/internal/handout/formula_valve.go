package handout

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// The formulas of the valve are those of the head end.
const head = kinematics.HeadEnd

// valveLength prints a length as the valve's figures do.
func (c *calculation) valveLength(length float64) string {
	return c.analysis.ValveLength(c.Language, c.Units, c.train, length)
}

func (c *calculation) valveName() string {
	if c.train.Rider != nil {
		return c.say("worked.main_valve")
	}
	return c.say("worked.valve")
}

// sign returns what stands before the displacement where it counts as an opening.
func (c *calculation) sign() string {
	if c.train.Valve.Inside {
		return "−"
	}
	return ""
}

// displacement adds the valve's displacement towards the shaft at a crank angle.
func (c *calculation) displacement(θ kinematics.Angle) {
	v := c.train.Valve
	exact := c.valveLength(v.Side() * v.Shift(θ))
	values := []string{c.valveName(), c.angle(θ), c.sign(), c.length(v.Radius), c.angle(v.Advance)}
	switch {
	case v.Link != nil:
		c.add("displacement_link", append(values, c.valveLength(v.Side()*v.Harmonic().Shift(θ)), exact)...)
	case v.RodLength == 0:
		c.add("displacement_harmonic", append(values, exact)...)
	default:
		c.add("displacement", append(values, c.length(v.RodLength), exact)...)
	}
}

func (c *calculation) andresen() {
	v := c.train.Valve
	c.displacement(0)
	c.add("lead", c.sign(), c.length(v.Side()*v.Shift(0)), c.length(v.SteamLap.Head), c.valveLength(v.Lead(head)))
}

func (c *calculation) zeuner() {
	v := c.train.Valve.Harmonic()
	c.add("lead_harmonic", c.length(v.Radius), c.angle(v.Advance), c.length(v.SteamLap.Head), c.valveLength(v.Lead(head)))
}

func (c *calculation) reuleaux() {
	v := c.train.Valve.Harmonic()
	if v.Occurs(head, indicator.Cutoff) {
		c.add("cutoff_harmonic", c.angle(v.Advance), c.length(v.SteamLap.Head), c.length(v.Radius),
			c.Language.Degrees(v.Timing(head).Cutoff.Degrees(), 1))
	}
}

func (c *calculation) ellipse() {
	t := c.train
	if !t.Valve.Occurs(head, indicator.Cutoff) {
		return // the caption says why
	}
	θ := t.Valve.Timing(head).Cutoff
	if t.Crank().Lambda > 0 {
		c.add("cutoff_share", c.valveName(), c.angle(θ), c.angle(t.Crank().RodAngle(θ)), c.lambda(),
			c.Language.Percent(t.Crank().Share(θ), 1))
	}
	c.displacement(θ)
}

func (c *calculation) gear() { c.displacement(exampleAngle) }

func (c *calculation) notches() {
	v := c.train.Valve
	full, _ := v.AtNotch(1) // the analysis has passed both notches
	mid, _ := v.AtNotch(0)
	c.add("full_gear", c.Language.Percent(full.Cutoff(c.train.Crank(), head), 1), c.valveLength(full.Lead(head)),
		c.valveLength(mid.Lead(head)))
	if even, err := c.train.Evenness(); err == nil && !c.train.SingleActing {
		c.add("inequality", c.Language.Percent(even.Greatest, 1))
	}
}
