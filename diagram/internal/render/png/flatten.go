package png

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

const (
	flatness = 0.03 // how far a chord may stray from its curve, in pixels
	maxSteps = 1 << 14
)

func stepCount(n float64) int { return int(max(1, min(maxSteps, math.Ceil(n)))) }

// appendCubic continues a polyline with a cubic Bézier curve. With n equal
// steps of the parameter, a chord strays by at most max|B″| / (8 n²).
func appendCubic(line []geom.Point, a, b, to geom.Point) []geom.Point {
	from := line[len(line)-1]
	bend := 6 * max(from.Add(b).Dist(a.Mul(2)), a.Add(to).Dist(b.Mul(2)))
	n := stepCount(math.Sqrt(bend / (8 * flatness)))
	for i := 1; i < n; i++ {
		t := float64(i) / float64(n)
		middle := a.Lerp(b, t)
		line = append(line, from.Lerp(a, t).Lerp(middle, t).Lerp(middle.Lerp(b.Lerp(to, t), t), t))
	}
	return append(line, to)
}

// appendArc appends the points between the ends of an arc, which starts at
// centre + spoke. A chord over the angle α strays by at most r α² / 8.
func appendArc(line []geom.Point, centre, spoke geom.Point, degrees float64) []geom.Point {
	n := stepCount(math.Abs(degrees) * math.Pi / 180 * math.Sqrt(max(spoke.Len(), 1)/(8*flatness)))
	if n == 1 {
		return line
	}
	turn := geom.Dir(degrees / float64(n))
	for range n - 1 {
		spoke = rotate(spoke, turn)
		line = append(line, centre.Add(spoke))
	}
	return line
}

// rotate turns p by the direction of by, and scales it by its length.
func rotate(p, by geom.Point) geom.Point { return p.Mul(by.X).Add(p.Perp().Mul(by.Y)) }
