package handout

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// headEnd is the end of the cylinder for which the valve's formulas are worked out.
const headEnd = kinematics.HeadEnd

// formatValveLength formats a length with as many decimals as the valve diagrams use.
func (c *calculation) formatValveLength(length float64) string {
	return c.analysis.ValveLength(c.Language, c.Units, c.Train, length)
}

// addValveDisplacementFormula works out the valve's displacement towards the shaft.
func addValveDisplacementFormula(c *calculation) {
	v, key := c.Valve, "displacement"
	if v.Link != nil {
		key = "displacement_link"
	} else if v.RodLength == 0 {
		key = "displacement_harmonic"
	}
	c.addFormula(key, c.formatValveLength(v.Side()*v.Shift(c.θ)), c.formatValveLength(v.Side()*v.Harmonic().Shift(c.θ)))
}

// addAndresenFormulas works out the valve's displacement at dead centre, and from it the lead, which is the port's
// opening at dead centre.
func addAndresenFormulas(c *calculation) {
	v := c.Valve
	c.θ = 0
	addValveDisplacementFormula(c)
	c.addFormula("lead", c.formatValveLength(v.Lead(headEnd)), c.formatLength(v.Side()*v.Shift(0)))
}

// addZeunerFormulas works out the lead (the port's opening at dead centre) for an infinitely long eccentric rod.
func addZeunerFormulas(c *calculation) {
	c.addFormula("lead_harmonic", c.formatValveLength(c.Valve.Harmonic().Lead(headEnd)))
}

// addReuleauxFormulas works out the crank angle of cut-off for an infinitely long eccentric rod.
func addReuleauxFormulas(c *calculation) {
	v := c.Valve.Harmonic()
	if v.Occurs(headEnd, indicator.Cutoff) {
		c.addFormula("cutoff_harmonic", c.Language.Degrees(v.Timing(headEnd).Cutoff.Degrees(), 1))
	}
}

// addEllipseFormulas works out the piston's travel and the valve's displacement at cut-off.
func addEllipseFormulas(c *calculation) {
	if !c.Valve.Occurs(headEnd, indicator.Cutoff) {
		return // the caption says why
	}
	c.θ = c.Valve.Timing(headEnd).Cutoff
	if c.Crank().Lambda > 0 {
		c.addFormula("cutoff_share", c.Language.Percent(c.Crank().Share(c.θ), 1))
	}
	addValveDisplacementFormula(c)
}

// addNotchesFormulas works out the greatest port opening at the present position (notch) of the reversing lever.
func addNotchesFormulas(c *calculation) {
	c.addFormula("opening", c.formatValveLength(c.Valve.Radius-c.Valve.SteamLap.Head))
}
