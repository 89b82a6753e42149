package handout

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// The formulas of the valve are those of the head end.
const head = kinematics.HeadEnd

// valveLength prints a length as the valve's figures do.
func (c *calculation) valveLength(length float64) string {
	return c.analysis.ValveLength(c.Language, c.Units, c.Train, length)
}

// workGear works out the valve's displacement towards the shaft.
func workGear(c *calculation) {
	v, phrase := c.Valve, "displacement"
	if v.Link != nil {
		phrase = "displacement_link"
	} else if v.RodLength == 0 {
		phrase = "displacement_harmonic"
	}
	c.add(phrase, c.valveLength(v.Side()*v.Shift(c.θ)), c.valveLength(v.Side()*v.Harmonic().Shift(c.θ)))
}

func workAndresen(c *calculation) {
	v := c.Valve
	c.θ = 0
	workGear(c)
	c.add("lead", c.valveLength(v.Lead(head)), c.length(v.Side()*v.Shift(0)))
}

func workZeuner(c *calculation) { c.add("lead_harmonic", c.valveLength(c.Valve.Harmonic().Lead(head))) }

func workReuleaux(c *calculation) {
	v := c.Valve.Harmonic()
	if v.Occurs(head, indicator.Cutoff) {
		c.add("cutoff_harmonic", c.Language.Degrees(v.Timing(head).Cutoff.Degrees(), 1))
	}
}

func workEllipse(c *calculation) {
	if !c.Valve.Occurs(head, indicator.Cutoff) {
		return // the caption says why
	}
	c.θ = c.Valve.Timing(head).Cutoff
	if c.Crank().Lambda > 0 {
		c.add("cutoff_share", c.Language.Percent(c.Crank().Share(c.θ), 1))
	}
	workGear(c)
}

func workNotches(c *calculation) {
	c.add("opening", c.valveLength(c.Valve.Radius-c.Valve.SteamLap.Head))
}
