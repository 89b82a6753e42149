package png

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// dasher cuts polylines into dashes. It skips what lies outside its window,
// so that the work is bounded however long a line is.
type dasher struct {
	// pattern are the lengths of the dashes and the gaps in turn, in pixels.
	pattern []float64
	// period is the length of the whole pattern, and offset is the distance into the pattern at which each line
	// starts. Both are in pixels.
	period, offset float64
	// window is the region in which dashes can be seen.
	window geom.Box

	patternIndex int          // the current place in the pattern; even in a dash, odd in a gap
	remaining    float64      // the length that is left of the current dash or gap
	dashPoints   []geom.Point // the points of the current dash so far
}

// newDasher returns a dasher for a style's pattern. The scale is in pixels per mm.
func newDasher(style device.Style, scale float64, window geom.Box) *dasher {
	d := &dasher{offset: style.DashOffset * scale, window: window}
	for _, length := range style.Dash {
		d.pattern = append(d.pattern, length*scale)
		d.period += length * scale
	}
	return d
}

// split calls draw with each dash of the line.
func (d *dasher) split(line []geom.Point, closed bool, draw func([]geom.Point)) {
	if closed {
		line = append(line, line[0])
	}
	d.patternIndex, d.remaining = 0, d.pattern[0]
	d.skip(d.offset)
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		length := from.Dist(to)
		enter, leave, visible := d.window.ClipSegment(from, to)
		if !visible {
			enter, leave = 1, 1
		}
		if enter > 0 {
			d.endDash(draw)
			d.skip(enter * length)
		}
		if visible {
			d.dashSegment(from.Lerp(to, enter), from.Lerp(to, leave), draw)
		}
		if leave < 1 {
			d.endDash(draw)
			d.skip((1 - leave) * length)
		}
	}
	d.endDash(draw)
}

// dashSegment moves along a straight segment, and calls draw with each dash that ends on it.
func (d *dasher) dashSegment(from, to geom.Point, draw func([]geom.Point)) {
	length, done := from.Dist(to), 0.0
	if len(d.dashPoints) == 0 {
		d.addPoint(from)
	}
	for d.remaining < length-done {
		done += d.remaining
		at := from.Lerp(to, done/length)
		d.addPoint(at)
		d.endDash(draw)
		d.nextDashOrGap()
		d.addPoint(at)
	}
	d.remaining -= length - done
	d.addPoint(to)
}

// addPoint adds a point to the current dash. It does nothing in a gap.
func (d *dasher) addPoint(p geom.Point) {
	if d.patternIndex%2 == 0 {
		d.dashPoints = append(d.dashPoints, p)
	}
}

// endDash calls draw with the current dash, if there is one, and clears its points.
func (d *dasher) endDash(draw func([]geom.Point)) {
	if len(d.dashPoints) > 1 {
		draw(d.dashPoints)
	}
	d.dashPoints = d.dashPoints[:0]
}

// skip advances in the pattern by a length in pixels, without drawing.
func (d *dasher) skip(length float64) {
	for length = math.Mod(length, d.period); d.remaining < length; d.nextDashOrGap() {
		length -= d.remaining
	}
	d.remaining -= length
}

// nextDashOrGap moves to the start of the next length in the pattern.
func (d *dasher) nextDashOrGap() {
	d.patternIndex = (d.patternIndex + 1) % len(d.pattern)
	d.remaining = d.pattern[d.patternIndex]
}
