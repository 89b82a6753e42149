package indicator

// loopArea returns the mean effective pressure ∮ p du of one cycle, where u is the piston's travel as a share
// of the stroke. The cycle is given stroke by stroke, and its last point is joined to the first.
func loopArea(strokes [][]Sample) float64 {
	last := strokes[len(strokes)-1]
	from, sum := last[len(last)-1], 0.0
	for _, stroke := range strokes {
		for _, to := range stroke {
			sum += (to.X - from.X) * (to.Pressure + from.Pressure) / 2
			from = to
		}
	}
	return sum
}

// loopUnroller converts the closed curve of a cycle's pressure against piston travel into a trace. That is a
// curve of pressure against position, where the position is the number of strokes made, such as 1.5. It
// reuses its buffers from one cycle to the next.
type loopUnroller struct {
	// points is the buffer for the points of the trace.
	points []Sample
	// pools is the buffer that makeMonotonic works in.
	pools []pool
}

// pool is a run of neighbouring points that are all moved to their mean position.
type pool struct {
	// meanPosition is the mean of the points' positions.
	meanPosition float64
	// count is the number of points in the run.
	count int
}

// unroll returns the trace of one cycle, whose strokes it lays end to end. If a stroke's points stop short of
// a dead centre, the nearest point's pressure is continued up to it.
func (s *loopUnroller) unroll(strokes [][]Sample) trace {
	s.points = s.points[:0]
	for n, stroke := range strokes {
		start := float64(n)
		s.points = append(s.points, Sample{start, stroke[0].Pressure})
		for _, p := range stroke {
			share := max(0, min(1, p.X))
			if n%2 == 1 {
				share = 1 - share
			}
			s.points = append(s.points, Sample{start + share, p.Pressure})
		}
		s.makeMonotonic(s.points[len(s.points)-len(stroke):], start)
		s.points = append(s.points, Sample{start + 1, stroke[len(stroke)-1].Pressure})
	}
	return newTrace(s.points, float64(len(strokes)))
}

// makeMonotonic moves the positions of a stroke as little as possible, by least squares, so that they
// never fall. The method is known as "pool adjacent violators". The order of the points and their
// pressures stay.
func (s *loopUnroller) makeMonotonic(points []Sample, start float64) {
	s.pools = s.pools[:0]
	for _, p := range points {
		top := pool{p.X, 1}
		for n := len(s.pools) - 1; n >= 0 && s.pools[n].meanPosition > top.meanPosition; n-- {
			below := s.pools[n]
			count := below.count + top.count
			top = pool{below.meanPosition + (top.meanPosition-below.meanPosition)*float64(top.count)/float64(count), count}
			s.pools = s.pools[:n]
		}
		s.pools = append(s.pools, top)
	}
	for _, pool := range s.pools {
		for i := range pool.count {
			points[i].X = max(start, min(start+1, pool.meanPosition))
		}
		points = points[pool.count:]
	}
}
