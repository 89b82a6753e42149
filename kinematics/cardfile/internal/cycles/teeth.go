package cycles

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Wheel is a toothed wheel on the crankshaft, whose teeth give pulses in a sensor. The teeth are evenly spaced, and
// one gap of missing teeth marks a known crank angle. The zero value is no wheel.
type Wheel struct {
	// Places is the number of teeth that a full wheel would have, and Missing is the number that the gap
	// lacks.
	Places, Missing int
}

// String returns the wheel's usual name, such as "60-2".
func (w Wheel) String() string { return fmt.Sprintf("%d-%d", w.Places, w.Missing) }

// toothCount describes the gaps that were found in a recording of a wheel's teeth.
type toothCount struct {
	gaps    []int // for each gap, the index of the first tooth after it
	missing int   // the usual number of teeth that a gap lacks
}

// countTeeth finds the gaps among the times of teeth. Each interval is compared
// with its neighbours only, so the speed may vary within a turn.
func countTeeth(times []float64) toothCount {
	const (
		// minGap is the least width of a gap, in distances from tooth to tooth. A true gap has two or
		// more.
		minGap = 1.6
		// neighboursPerSide is the number of intervals on either side with which an interval is
		// compared.
		neighboursPerSide = 2
	)
	var count toothCount
	var widths []float64
	for i := 1; i < len(times); i++ {
		from, to := max(0, i-1-neighboursPerSide), min(len(times)-1, i+neighboursPerSide)
		interval := times[i] - times[i-1]
		pitch := (times[to] - times[from] - interval) / float64(to-from-1)
		if interval > minGap*pitch {
			count.gaps, widths = append(count.gaps, i), append(widths, interval/pitch)
		}
	}
	count.missing = int(math.Round(median(widths))) - 1
	return count
}

// wheel returns the wheel that has these gaps, if they recur evenly.
func (c toothCount) wheel() (Wheel, bool) {
	if len(c.gaps) < 2 {
		return Wheel{}, false
	}
	teeth := c.gaps[1] - c.gaps[0]
	for i := 2; i < len(c.gaps); i++ {
		if c.gaps[i]-c.gaps[i-1] != teeth {
			return Wheel{}, false
		}
	}
	return Wheel{Places: teeth + c.missing, Missing: c.missing}, true
}

// toothAngles returns the angle of each recorded tooth, in degrees from a tooth that follows a gap. rows and times
// hold each tooth's row index and time. It returns an error if the teeth do not match b.Wheel.
func (b *builder) toothAngles(rows, times []float64) ([]float64, error) {
	count, name := countTeeth(times), b.file.Describe(b.MarkColumn)
	if count.gaps == nil {
		return nil, refusal.OfOption("Teeth", "the %d pulses in %s have no gap: check $Mark, "+
			"and for one pulse in each turn remove $Teeth", len(rows), name)
	}
	seen, recurs := count.wheel()
	if recurs && seen != b.Wheel {
		return nil, refusal.OfOption("Teeth", `the pulses in %s are those of another wheel: write $Teeth = "%s"`, name, seen)
	}
	teeth, previous := b.Wheel.Places-b.Wheel.Missing, 0
	for n, gap := range append(count.gaps, len(rows)) {
		wholeTurn := n > 0 && n < len(count.gaps)
		found := gap - previous
		if found > teeth || (wholeTurn && found < teeth) {
			return nil, refusal.AtLine(b.lineOf(rows[gap-1]), "the pulses in %s run for %d teeth without a gap up to "+
				"this line, but the wheel has %d: check $Teeth. If a tooth is lost or false, or has fewer than "+
				"three rows, record again or leave it out with $Rows", name, found, teeth)
		}
		previous = gap
	}
	angles := make([]float64, len(rows))
	for i := range angles {
		since := i - count.gaps[0] + teeth // from the gap before the log's first
		place := since/teeth*b.Wheel.Places + since%teeth
		angles[i] = 360 * float64(place) / float64(b.Wheel.Places)
	}
	return angles, nil
}

// askForTeeth returns an error that asks for the option Teeth, if unevenly spaced pulses seem to come from a
// toothed wheel. It returns nil if they seem to come once in a turn.
func (b *builder) askForTeeth(rows, times []float64) error {
	// convincingGaps is the fewest gaps that prove a toothed wheel. Fewer may be lost pulses.
	const convincingGaps = 3
	count := countTeeth(times)
	wheel, recurs := count.wheel()
	if (!recurs || len(count.gaps) < convincingGaps) && b.pulsesSpanCycles(rows) {
		return nil
	}
	advice := refusal.Textf(`write $Teeth = "%s"`, wheel)
	if !recurs {
		advice = refusal.Textf(`check $Mark. For a wheel with one gap, ` +
			`write its places less the missing teeth, as in $Teeth = "60-2"`)
	}
	return refusal.OfOption("Teeth", "%s has many pulses in each turn, as from a toothed wheel: in $Options %s, "+
		"and the crank angle of the first tooth after the gap as $MarkAngle", b.file.Describe(b.MarkColumn), advice)
}

// pulsesSpanCycles reports whether the pressure usually goes through much of its
// range from one pulse to the next but one, as it does in two turns.
func (b *builder) pulsesSpanCycles(rows []float64) bool {
	// minShare is the share of its whole range that the pressure must go through.
	const minShare = 0.25
	pressures := b.data.Columns[b.PressureColumns[0]].Values
	whole, wide := usualExtent(pressures).span(), 0
	for i := 2; i < len(rows); i++ {
		if finiteExtent(pressures[int(rows[i-2]):int(rows[i])]).span() >= minShare*whole {
			wide++
		}
	}
	return 2*wide >= len(rows)-2
}
