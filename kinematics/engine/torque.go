package engine

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Torque is a torque that is given against the crank angle, in N·m: by Points,
// or by its Mean and its Orders.
type Torque struct {
	// Points are joined by straight lines, and two at one angle are a jump.
	// They span one period, and then repeat.
	Points []TorquePoint
	// Mean is the constant term of a torque that is given by its orders.
	Mean float64
	// Orders are the sine and cosine terms that are added to the Mean.
	Orders []TorqueOrder
}

// TorquePoint is a point of a Torque.
type TorquePoint struct {
	// Angle is the crank angle.
	Angle kinematics.Angle
	// Torque is the torque at that angle, in N·m.
	Torque float64
}

// TorqueOrder is the term Sin sin kθ + Cos cos kθ of the order k. An order of
// 1/2 repeats after two turns.
type TorqueOrder struct {
	// Order is k, the number of waves in a turn. Sin and Cos are the two amplitudes, in N·m.
	Order, Sin, Cos float64
}

const (
	// maxTurns is the most turns after which a drive and a load must repeat together.
	maxTurns = 12
	// highestOrder is the most waves per turn that a term of a torque may have. At the steps of 2° in which the
	// torque is integrated, each wave then still has six samples.
	highestOrder = 30
)

// clone returns a deep copy, or nil for a nil Torque.
func (q *Torque) clone() *Torque {
	q = copyOf(q)
	if q != nil {
		q.Points, q.Orders = slices.Clone(q.Points), slices.Clone(q.Orders)
	}
	return q
}

// isWhole reports whether v is a whole number other than zero. It allows for the
// rounding of an order such as 0.333, or of a period such as 51.43°.
func isWhole(v float64) bool {
	// rounding is how far v may lie from a whole number.
	const rounding = 2e-3
	return math.Abs(v-math.Round(v)) < rounding && math.Round(v) != 0
}

// period returns the angle after which the points repeat: a multiple of 180°, or 720° divided by a whole number.
// Evenly spaced points may end one step short of it. It returns zero if the points span no such angle.
func (q *Torque) period() kinematics.Angle {
	// leastRows is the fewest points that count as evenly spaced samples. Fewer are the corners of a
	// diagram.
	const leastRows = 4
	n := len(q.Points)
	first, last := q.Points[0], q.Points[n-1]
	span, step := last.Angle-first.Angle, last.Angle-q.Points[n-2].Angle
	periods := []kinematics.Angle{span}
	evenlySpaced := n >= leastRows && math.Abs(float64(span/step)-float64(n-1)) < 0.5
	if evenlySpaced {
		periods = append(periods, span+step)
		if last.Torque != first.Torque {
			slices.Reverse(periods)
		}
	}
	for _, p := range periods {
		halves, parts := p.Degrees()/180, 720/p.Degrees()
		switch {
		case isWhole(halves):
			return 180 * kinematics.Angle(math.Round(halves))
		case isWhole(parts) && parts < 2*highestOrder:
			return 720 / kinematics.Angle(math.Round(parts))
		}
	}
	return 0
}

// repeatsAfter reports whether the torque is the same so many turns later.
func (q *Torque) repeatsAfter(turns int) bool {
	switch {
	case q == nil:
		return true
	case len(q.Points) > 0:
		return isWhole(float64(turns) * float64(kinematics.Turn/q.period()))
	}
	return !slices.ContainsFunc(q.Orders, func(o TorqueOrder) bool { return !isWhole(o.Order * float64(turns)) })
}

// At returns the torque at an angle. At a jump it is the value after the jump.
func (q *Torque) At(angle kinematics.Angle) float64 {
	if len(q.Points) < 2 {
		torque := q.Mean
		for _, o := range q.Orders {
			sin, cos := (kinematics.Angle(o.Order) * angle).Sincos()
			torque += o.Sin*sin + o.Cos*cos
		}
		return torque
	}
	first, period := q.Points[0], q.period()
	θ := first.Angle + (angle - first.Angle).Wrap(period)
	i := max(1, sort.Search(len(q.Points), func(i int) bool { return q.Points[i].Angle > θ }))
	from, to := q.Points[i-1], q.pointAfter(i-1, period)
	if to.Angle <= from.Angle {
		return from.Torque
	}
	return from.Torque + (to.Torque-from.Torque)*float64((θ-from.Angle)/(to.Angle-from.Angle))
}

// pointAfter returns the point that follows the ith. After the last comes the
// first, a period later.
func (q *Torque) pointAfter(i int, period kinematics.Angle) TorquePoint {
	if i+1 < len(q.Points) {
		return q.Points[i+1]
	}
	return TorquePoint{q.Points[0].Angle + period, q.Points[0].Torque}
}

// mean returns the mean over a period.
func (q *Torque) mean() float64 {
	if len(q.Points) == 0 {
		return q.Mean
	}
	period, sum := q.period(), 0.0
	for i, from := range q.Points {
		to := q.pointAfter(i, period)
		sum += (to.Angle - from.Angle).Degrees() * (from.Torque + to.Torque) / 2
	}
	return sum / period.Degrees()
}

// corners returns the angles of the Points, repeated to fill the cycle. The torque may jump or bend at these.
func (q *Torque) corners(cycle kinematics.Angle) []kinematics.Angle {
	if q == nil || len(q.Points) == 0 {
		return nil
	}
	var all []kinematics.Angle
	period := q.period()
	for repeat := range int(math.Round(float64(cycle / period))) {
		for _, p := range q.Points {
			all = append(all, (kinematics.Angle(repeat)*period + p.Angle).Wrap(cycle))
		}
	}
	return all
}

// check refuses a torque that cannot be used. table is "torque" or "load", and starts the name, such as
// "load.points", by which the error identifies the field at fault.
func (q *Torque) check(table string) error {
	if q == nil {
		return nil
	}
	// maxTorque is more than the torque of any machine, in N·m.
	const maxTorque = 1e12
	checkSize := func(key string, v float64) error {
		return check.Within(table+key, v, -maxTorque, maxTorque, "be a torque that a machine can have")
	}
	for _, o := range q.Orders {
		order := check.Within(table, o.Order, 1.0/maxTurns, highestOrder,
			fmt.Sprintf("have orders from 1/%d to %d", maxTurns, highestOrder))
		if err := check.First(checkSize(".sin", o.Sin), checkSize(".cos", o.Cos), order); err != nil {
			return err
		}
	}
	if len(q.Points) == 0 {
		return checkSize(".mean", q.Mean)
	}
	key := table + ".points"
	for i, p := range q.Points {
		angle := check.Within(key, p.Angle.Degrees(), -1e5, 1e5, "have angles in degrees")
		if err := check.First(checkSize(".points", p.Torque), angle); err != nil {
			return err
		}
		if i > 0 && p.Angle < q.Points[i-1].Angle {
			return check.Fault(key,
				fmt.Sprintf("the angles must rise, but %g° comes after %g°", p.Angle, q.Points[i-1].Angle))
		}
	}
	first, last := q.Points[0].Angle, q.Points[len(q.Points)-1].Angle
	switch {
	case q.Mean != 0 || len(q.Orders) > 0:
		return check.Redundant(key, "give either points, or a mean with its orders")
	case len(q.Points) < 2 || q.period() == 0:
		return check.Fault(key, fmt.Sprintf(
			"the points run from %g° to %g°, "+
				"but must span the whole angle after which they repeat, such as 180°, 360° or 720°", first, last))
	}
	return nil
}

// setCycle sets a.Cycle to the least whole number of turns after which the cylinders' pressures, the given
// torque and the load all repeat.
func (a *Analysis) setCycle() error {
	turnsOfCards := 1
	for _, t := range a.Trains {
		turnsOfCards = max(turnsOfCards, int(t.Cycle/kinematics.Turn))
	}
	for turns := turnsOfCards; turns <= maxTurns; turns += turnsOfCards {
		if a.Engine.Torque.repeatsAfter(turns) && a.Engine.Load.repeatsAfter(turns) {
			a.Cycle = kinematics.Angle(turns) * kinematics.Turn
			return nil
		}
	}
	key := "load"
	if a.Engine.Load == nil {
		key = "torque"
	}
	return check.Fault(key, fmt.Sprintf("drive and load must repeat together within %d turns", maxTurns))
}
