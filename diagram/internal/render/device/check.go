package device

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

const (
	maxLength     = 1e7  // the greatest coordinate or length in mm; keeps every format's arithmetic from overflowing
	minPageSide   = 0.01 // the least width or height of a page, in mm
	minDashPeriod = 0.01 // the least length of a dash pattern in mm; bounds the number of dashes on a page
	maxAngle      = 1e6  // the greatest sum of an arc's start and sweep, in radians
)

var (
	// errOutOfRange is the error for a number that is not finite, or is too large to draw.
	errOutOfRange = errors.New("cannot draw: a coordinate or length is not a finite number of sensible size")
	// errBadDashPattern is the error for a dash pattern that CheckDash refuses.
	errBadDashPattern = fmt.Errorf(
		"cannot draw: a dash pattern needs finite lengths, none negative, of at least %g mm together",
		minDashPeriod)
)

// InRange reports whether all the lengths are finite and small enough to draw.
func InRange(lengths ...vg.Length) bool {
	for _, l := range lengths {
		if !(math.Abs(float64(l)) <= float64(maxLength*vg.Millimeter)) {
			return false
		}
	}
	return true
}

// CheckPath returns an error if the path cannot be drawn.
func CheckPath(p vg.Path) error {
	for i := range p {
		c := &p[i]
		ok := InRange(c.Pos.X, c.Pos.Y)
		switch c.Type {
		case vg.MoveComp, vg.LineComp, vg.CloseComp:
		case vg.ArcComp:
			if c.Radius < 0 {
				return errors.New("cannot draw: an arc has a negative radius")
			}
			ok = ok && InRange(c.Radius) && math.Abs(c.Start)+math.Abs(c.Angle) <= maxAngle
		case vg.CurveComp:
			if len(c.Control) != 1 && len(c.Control) != 2 {
				return errors.New("cannot draw: a curve needs one or two control points")
			}
			for _, q := range c.Control {
				ok = ok && InRange(q.X, q.Y)
			}
		default:
			return fmt.Errorf("cannot draw: a path has a part of unknown type %d", c.Type)
		}
		if !ok {
			return errOutOfRange
		}
	}
	return nil
}

// CheckDash returns an error if lines cannot be dashed with the pattern.
func CheckDash(pattern []vg.Length, offset vg.Length) error {
	var period vg.Length
	for _, d := range pattern {
		if d < 0 {
			return errBadDashPattern
		}
		period += d
	}
	if len(pattern) > 0 && (!InRange(period, offset) || period < Length(minDashPeriod)) {
		return errBadDashPattern
	}
	return nil
}

// CheckLine returns an error if the line of type cannot be drawn.
func CheckLine(line typeface.Line) error {
	ok := InRange(Length(line.Width), vg.Points(line.Size))
	for _, r := range line.Runs {
		ok = ok && line.Size > 0 && r.Size > 0 && InRange(vg.Points(r.Size), Length(r.X), Length(r.Drop))
	}
	if !ok {
		return fmt.Errorf("cannot draw: the size of the text %q is not a finite, positive number", line.String())
	}
	return nil
}

// CheckPage returns an error if there can be no page of that size in mm.
func CheckPage(width, height float64) error {
	if !(width >= minPageSide && height >= minPageSide && InRange(Length(width), Length(height))) {
		return fmt.Errorf("cannot draw on a page of %g × %g mm: width and height must be finite and positive", width, height)
	}
	return nil
}
