package valve

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Expansion is Meyer's expansion valve, which slides on the main valve's back
// and shuts the passages through it. Where the main valve has inside
// admission, this eccentric is turned by 180° as well.
type Expansion struct {
	Eccentric
	// Cutoff is the wanted cut-off at each end of the cylinder, as a share of the stroke. Where it is zero, the
	// Gap is given instead.
	Cutoff kinematics.Ends[float64]
	// Gap is how far each passage is open with both valves at mid-travel.
	Gap kinematics.Ends[float64]
}

// Rider is an expansion valve together with the main valve that it rides on, and with its gaps and cut-offs
// worked out. Expansion.Set returns it.
type Rider struct {
	Eccentric
	// Main is the main valve, on whose back it slides.
	Main Slide
	// Settings says what the expansion valve does at each end.
	Settings kinematics.Ends[Setting]
}

// Setting holds the gap of the expansion valve at one end of the cylinder, and the events that this gap gives.
type Setting struct {
	// Gap is how far the passage is open with both valves at mid-travel.
	Gap float64
	// Cutoff is the crank angle at which the passage closes.
	Cutoff kinematics.Angle
	// Admission is the crank angle at which steam first has a way through both valves.
	Admission kinematics.Angle
	// Late says that the passage is still shut when the main valve opens, which delays Admission.
	Late bool
	// Reopens says that the passage opens again, at Reopening, before the
	// main valve has cut off.
	Reopens   bool
	Reopening kinematics.Angle
	// Range holds the settings with which the passage neither opens late nor opens again.
	Range Range
}

// Range is a range of cut-offs, with the gaps that give them. It is zero if no cut-off works.
type Range struct {
	// LeastCutoff and MostCutoff are the earliest and the latest cut-off, as shares of the stroke.
	LeastCutoff, MostCutoff float64
	// LeastGap and MostGap are the gaps that give these two cut-offs.
	LeastGap, MostGap float64
}

// advice returns the part of an error message that says which settings work.
func (r Range) advice() string {
	if r == (Range{}) {
		return "no setting works with this eccentric: give it another advance or eccentricity"
	}
	return fmt.Sprintf("cut-offs from %s to %s work, which are gaps from %s to %s",
		check.Percent(r.LeastCutoff), check.Percent(r.MostCutoff), check.MM(r.LeastGap), check.MM(r.MostGap))
}

// Shift returns the expansion valve's displacement from mid-travel, in the
// same direction as the main valve's Shift.
func (r Rider) Shift(angle kinematics.Angle) float64 {
	return eccentricMotion{r.Eccentric, r.Main.Side()}.Shift(angle)
}

// Passage returns how far the passage of an end is open; negative is shut. It
// is the gap, less the two valves' relative displacement (Andresen 1916, on
// the expansion valve).
func (r Rider) Passage(end kinematics.End, angle kinematics.Angle) float64 {
	return r.Settings.At(end).Gap - r.narrowing(end, angle)
}

// narrowing returns how far the valves' relative motion has narrowed a passage.
func (r Rider) narrowing(end kinematics.End, angle kinematics.Angle) float64 {
	return end.Sign() * (r.Main.Shift(angle) - r.Shift(angle))
}

// Set places the expansion valve on the main valve. It finds the gaps for the wanted cut-offs, or the
// cut-offs for the given gaps. It refuses a setting at which the passage does not close while the main valve
// admits steam.
func (x Expansion) Set(main Slide, crank kinematics.Crank) (Rider, error) {
	r := Rider{Eccentric: x.Eccentric, Main: main}
	advance := check.Within("expansion_valve.advance", x.Advance.Degrees(), -360, 360, "lie between −360° and 360°")
	if err := check.First(main.Check(), crank.Check(), x.check("expansion_valve"), advance); err != nil {
		return r, err
	}
	for _, end := range kinematics.BothEnds() {
		r.Settings.Set(end, Setting{Range: r.workingRange(crank, end)})
	}
	for _, end := range kinematics.BothEnds() {
		s, err := r.settingFor(crank, end, x.Cutoff.At(end), x.Gap.At(end))
		if err != nil {
			return r, err
		}
		r.Settings.Set(end, s)
	}
	return r, nil
}

// admissionGrid returns evenly spaced crank angles, in degrees, from where the main valve opens this end of
// the cylinder to steam to where it cuts off.
func (r Rider) admissionGrid(end kinematics.End) []float64 {
	t, deadCentre := r.Main.Timing(end), end.DeadCentre()
	opens := deadCentre + (t.Admission - deadCentre).Signed()
	shuts := opens + (t.Cutoff - t.Admission).Wrap(kinematics.Turn)
	// steps divides the admission into steps of less than half a degree.
	const steps = 720
	return solve.Grid(opens.Degrees(), shuts.Degrees(), steps)
}

// settingFor returns the Setting of one end that cuts off at this share of the stroke. If share is zero, it
// returns the Setting that has this gap.
func (r Rider) settingFor(crank kinematics.Crank, end kinematics.End, share, gap float64) (Setting, error) {
	grid, deadCentre := r.admissionGrid(end), end.DeadCentre()
	opens, shuts := kinematics.Angle(grid[0]), kinematics.Angle(grid[len(grid)-1])
	narrowingAt := func(θ float64) float64 { return r.narrowing(end, kinematics.Angle(θ)) }
	// step is the step, in degrees, over which the slope of the narrowing is taken.
	const step = 1e-4
	closing := func(θ float64) bool { return narrowingAt(θ+step) > narrowingAt(θ-step) }
	s := Setting{Gap: gap, Admission: r.Main.Timing(end).Admission, Range: r.Settings.At(end).Range}

	key, cutoffAngle := "expansion_valve.gap", math.NaN()
	refuse := func(why string) (Setting, error) {
		return s, check.EndFault(key, end, fmt.Sprintf("at the %s end %s. At the head end %s; at the crank end %s",
			end, why, r.Settings.Head.Range.advice(), r.Settings.Crank.Range.advice()))
	}
	if share != 0 {
		key, cutoffAngle = "expansion_valve.cutoff", crank.AngleLeaving(end, share).Degrees()
		switch {
		case !(share > 0 && share < 1):
			return refuse("the cut-off must be more than 0 and less than 100 % of the stroke")
		case cutoffAngle <= opens.Degrees():
			return refuse("the main valve has not yet opened there")
		case cutoffAngle >= shuts.Degrees():
			return refuse("the main valve has already cut off there, at " + check.Percent(end.Share(crank.Share(shuts))))
		case !closing(cutoffAngle):
			return refuse("the passage is not closing there")
		}
		s.Gap = narrowingAt(cutoffAngle)
	}
	for _, θ := range solve.Roots(func(θ float64) float64 { return s.Gap - narrowingAt(θ) }, grid) {
		angle := kinematics.Angle(θ).Wrap(kinematics.Turn)
		switch {
		case closing(θ):
			if math.IsNaN(cutoffAngle) && θ > deadCentre.Degrees() {
				cutoffAngle = θ
			}
		case θ > cutoffAngle && !s.Reopens:
			s.Reopens, s.Reopening = true, angle
		case !s.Reopens:
			s.Late, s.Admission = true, angle
		}
	}
	if math.IsNaN(cutoffAngle) {
		return refuse("this gap does not close the passage while the main valve admits steam")
	}
	s.Cutoff = kinematics.Angle(cutoffAngle).Wrap(kinematics.Turn)
	return s, nil
}

// workingRange finds the cut-offs before which the passage is always open and
// after which it stays shut, while the main valve admits steam.
func (r Rider) workingRange(crank kinematics.Crank, end kinematics.End) Range {
	grid := r.admissionGrid(end)
	narrowings, minLater := make([]float64, len(grid)), make([]float64, len(grid)+1)
	minLater[len(grid)] = math.Inf(1)
	for i := len(grid) - 1; i >= 0; i-- {
		narrowings[i] = r.narrowing(end, kinematics.Angle(grid[i]))
		minLater[i] = min(minLater[i+1], narrowings[i])
	}
	var works Range
	maxEarlier, deadCentre := narrowings[0], end.DeadCentre().Degrees()
	for i := 1; i < len(grid)-1; i++ {
		if grid[i] > deadCentre && grid[i] < deadCentre+180 && narrowings[i] > maxEarlier && narrowings[i] < minLater[i+1] {
			works.MostCutoff, works.MostGap = end.Share(crank.Share(kinematics.Angle(grid[i]))), narrowings[i]
			if works.LeastCutoff == 0 {
				works.LeastCutoff, works.LeastGap = works.MostCutoff, works.MostGap
			}
		}
		maxEarlier = max(maxEarlier, narrowings[i])
	}
	return works
}
