package png

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// dasher cuts polylines into dashes. It skips what lies outside its window,
// so that the work is bounded however long a line is.
type dasher struct {
	pattern        []float64 // pixels
	period, offset float64
	window         geom.Box

	index     int     // in the pattern; even while the pen is down
	remaining float64 // of pattern[index]
	dash      []geom.Point
}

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
	d.index, d.remaining = 0, d.pattern[0]
	d.skip(d.offset)
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		length := from.Dist(to)
		enter, leave, seen := d.window.Cut(from, to)
		if !seen {
			enter, leave = 1, 1
		}
		if enter > 0 {
			d.endDash(draw)
			d.skip(enter * length)
		}
		if seen {
			d.follow(from.Lerp(to, enter), from.Lerp(to, leave), draw)
		}
		if leave < 1 {
			d.endDash(draw)
			d.skip((1 - leave) * length)
		}
	}
	d.endDash(draw)
}

// follow draws along a segment.
func (d *dasher) follow(from, to geom.Point, draw func([]geom.Point)) {
	length, done := from.Dist(to), 0.0
	if len(d.dash) == 0 {
		d.addPoint(from)
	}
	for d.remaining < length-done {
		done += d.remaining
		at := from.Lerp(to, done/length)
		d.addPoint(at)
		d.endDash(draw)
		d.next()
		d.addPoint(at)
	}
	d.remaining -= length - done
	d.addPoint(to)
}

// addPoint adds a point to the dash if the pen is down.
func (d *dasher) addPoint(p geom.Point) {
	if d.index%2 == 0 {
		d.dash = append(d.dash, p)
	}
}

// endDash ends the dash.
func (d *dasher) endDash(draw func([]geom.Point)) {
	if len(d.dash) > 1 {
		draw(d.dash)
	}
	d.dash = d.dash[:0]
}

// skip moves on in the pattern without drawing.
func (d *dasher) skip(length float64) {
	for length = math.Mod(length, d.period); d.remaining < length; d.next() {
		length -= d.remaining
	}
	d.remaining -= length
}

func (d *dasher) next() {
	d.index = (d.index + 1) % len(d.pattern)
	d.remaining = d.pattern[d.index]
}
