package cycles

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// pulse is a stretch of rows in which a signal is high.
type pulse struct {
	// rise is the row index, with a fraction, at which the signal passes half its height. It is negative if the file
	// starts within the pulse.
	rise float64
	end  float64 // the first row that is low again
}

// findMarks returns the row index, with a fraction, at which each pulse of a signal rises. It ignores bounces and
// glitches. lowRows is the usual number of rows for which the signal is low between two pulses.
func findMarks(signal []float64) (marks []float64, lowRows float64) {
	const (
		// A signal that is low for less than this share of a turn has bounced.
		maxBounceShare = 0.07
		// A pulse of less than this share of the usual width is a glitch.
		maxGlitchShare = 0.3
	)
	pulses := findPulses(signal)
	if len(pulses) == 0 {
		return nil, 0
	}
	var lows []float64
	for i := 1; i < len(pulses); i++ {
		lows = append(lows, pulses[i].rise-pulses[i-1].end)
	}
	lowRows = usualLength(lows)
	bounceRows := min(lowRows/2, maxBounceShare*(lowRows+usualWidth(pulses)))
	merged := pulses[:1]
	for _, p := range pulses[1:] {
		last := &merged[len(merged)-1]
		if p.rise-last.end < bounceRows {
			last.end = p.end
		} else {
			merged = append(merged, p)
		}
	}
	bounces, width := len(merged) < len(pulses), usualWidth(merged)
	for _, p := range merged {
		begunBefore := p.rise < 0 || (bounces && p.rise < bounceRows)
		if !begunBefore && (p.end-p.rise >= maxGlitchShare*width || int(p.end) == len(signal)) {
			marks = append(marks, p.rise)
		}
	}
	return marks, lowRows + 0.5 // it fell half a row before the first low one
}

// usualWidth returns the usual number of rows for which a pulse is high.
func usualWidth(pulses []pulse) float64 {
	widths := make([]float64, len(pulses))
	for i, p := range pulses {
		widths[i] = p.end - p.rise
	}
	return usualLength(widths)
}

// usualLength returns the median of the lengths, each weighted by its own size, so that many short ones count for
// little. It sorts them in place.
func usualLength(lengths []float64) float64 {
	slices.Sort(lengths)
	rest := floats.Sum(lengths) / 2
	for _, length := range lengths {
		rest -= length
		if rest <= 0 {
			return length
		}
	}
	return 0
}

// findPulses follows a signal with hysteresis, as a Schmitt trigger does, so that
// noise on an edge makes no pulses of its own. An empty cell is low.
func findPulses(signal []float64) []pulse {
	// The signal counts as high from switchOnLevel, and as low again from switchOffLevel. Both are
	// shares of its height.
	const switchOnLevel, switchOffLevel = 0.6, 0.35
	low, high := signalLevels(signal)
	if !(high > low) {
		return nil
	}
	var pulses []pulse
	isHigh, rise, previous := false, math.NaN(), 0.0
	for row, value := range signal {
		height := max(-1, min(2, (value-low)/(high-low))) // an outlier does not move an edge
		if math.IsNaN(height) {
			height = 0
		}
		switch {
		case height <= switchOffLevel:
			if isHigh {
				pulses[len(pulses)-1].end = float64(row)
			}
			isHigh, rise = false, math.NaN()
		case row == 0 && height >= 0.5:
			rise = -1
		case math.IsNaN(rise) && height >= 0.5:
			rise = float64(row) - (height-0.5)/(height-previous)
		}
		if !isHigh && height >= switchOnLevel {
			isHigh = true
			pulses = append(pulses, pulse{rise, float64(len(signal))})
		}
		previous = height
	}
	return pulses
}

// usualExtent returns the range of a signal without its outliers. It cuts the rows into three parts, and takes the
// lowest and the highest level that two of the parts reach. Pulses occur in several parts, but an outlier in one.
func usualExtent(signal []float64) extent {
	var minima, maxima []float64
	for third := range slices.Chunk(signal, len(signal)/3+1) {
		e := finiteExtent(third)
		if e.span() >= 0 {
			minima, maxima = append(minima, e.min), append(maxima, e.max)
		}
	}
	if minima == nil {
		return extent{}
	}
	slices.Sort(minima)

	return extent{minima[(len(minima)-1)/2], median(maxima)}
}

// signalLevels returns the low and the high level of a signal of pulses. The level at which it mostly rests is its
// median. The other is the mean of the values that lie more than halfway from there to its extreme.
func signalLevels(signal []float64) (low, high float64) {
	all := usualExtent(signal)
	if !(all.span() > 0) { // only the marked rows have a number, or there is one pulse
		return all.max - 1, all.max
	}
	var sample []float64
	for i := range probeCount {
		value := signal[int(probePlace(i)*float64(len(signal)))]
		if !math.IsNaN(value) {
			sample = append(sample, value)
		}
	}
	if sample == nil {
		return all.min, all.max
	}

	// The pulses count as going upwards if the signal swings at least evenSwing times as far above its resting level
	// as below. A coil's pulse swings about equally far both ways.
	const evenSwing = 0.75
	rest, extreme := median(sample), all.max // which sorts the sample
	if all.max-rest < evenSwing*(rest-all.min) {
		extreme = all.min
	}
	sum, n := 0.0, 0.0
	for _, value := range signal {
		if math.Abs(value-extreme) <= math.Abs(rest-extreme)/2 {
			sum, n = sum+value, n+1
		}
	}
	// If the two levels last about equally long, the median lies at the edge of one.
	other := sum / n
	side, _ := slices.BinarySearch(sample, (rest+other)/2)
	if other < rest && side < len(sample) {
		return other, sample[(side+len(sample))/2]
	}
	return sample[side/2], other
}

// clampedSignals returns versions of a signal in which finite values replace the infinite ones that mark an
// overload. The likeliest version comes first. A signal without infinite values is returned alone, as it is.
//
// If only the crests of the pulses leave the instrument's range, they belong at the
// extremes of the other values. If the pulses leap out of it, those extremes are only
// noise, and the pulses belong far beyond them.
func clampedSignals(signal []float64) [][]float64 {
	const (
		// farOutFactor is how far beyond the finite values such pulses are put, in multiples of those values' range.
		farOutFactor = 100
		// maxGentleStep is the share of that range below which a step into or out of overload suggests that only the
		// crest is cut off.
		maxGentleStep = 0.25
	)
	if !slices.ContainsFunc(signal, func(v float64) bool { return math.IsInf(v, 0) }) {
		return [][]float64{signal}
	}
	limits := finiteExtent(signal)
	margin := cmp.Or(farOutFactor*limits.span(), 1)
	crests, leaps := clamped(signal, limits), clamped(signal, extent{limits.min - margin, limits.max + margin})
	gentle, steep := 0, 0
	for row := 1; row < len(signal); row++ {
		switch {
		case math.IsInf(signal[row], 0) == math.IsInf(signal[row-1], 0):
		case math.Abs(crests[row]-crests[row-1]) < maxGentleStep*limits.span():
			gentle++
		default:
			steep++
		}
	}
	if gentle > steep {
		return [][]float64{crests, leaps}
	}
	return [][]float64{leaps, crests}
}

// clamped returns a copy of the values in which each is moved into the limits.
func clamped(values []float64, limits extent) []float64 {
	within := make([]float64, len(values))
	for i, value := range values {
		within[i] = max(limits.min, min(limits.max, value))
	}
	return within
}
