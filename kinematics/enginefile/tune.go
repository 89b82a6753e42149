package enginefile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Change is the new value that Tune proposes for one dimension of a link motion (a reversing valve gear).
type Change struct {
	// Key is the dimension's full key, such as "cylinder.valve.stephenson.arm".
	Key string
	// Dimension says whether it is a length or an angle.
	Dimension units.Dimension
	// Before and After are its value in the file and the proposed one, in metres or degrees.
	Before, After float64
	// Set is the KEY=VALUE with which the option --set makes this change.
	Set string
}

// tuningStep is the first step of the search for a length, as a share of the valve's travel. For an
// angle it is one degree.
const tuningStep = 0.02

// Tune finds the values of some lengths or angles with which the link motion of
// a cylinder, counted from 1, has the most equal cut-offs and leads, as valve.Tune does.
// A key may be written in full, or from within the gear's or the valve's table.
// The file stays as it is.
func (f *File) Tune(cylinder int, keys ...string) ([]Change, error) {
	a, err := f.Analyze(kinematics.Exact)
	if err != nil {
		return nil, err
	}
	train, err := a.Train(cylinder)
	switch {
	case err != nil:
		return nil, err
	case train.Valve == nil || train.Valve.Run() == nil:
		return nil, fmt.Errorf(
			"%s: only a link motion is tuned: add [cylinder.valve.stephenson] or [cylinder.valve.walschaerts]", f.Name)
	case train.SingleActing:
		return nil, fmt.Errorf("%s: a single-acting cylinder has no two cut-offs to make equal", f.Name)
	}
	if err := f.Require(a, engine.DataCrank, cylinder); err != nil {
		return nil, err
	}
	full, _ := train.Valve.AtNotch(1) // the analysis has passed it
	var changes []Change
	var start, steps []float64
	for _, name := range keys {
		c, err := f.findDimension(cylinder, name)
		if err == nil && slices.ContainsFunc(changes, func(old Change) bool { return keysOverlap(old.Key, c.Key) }) {
			err = errors.New("it is named twice")
		}
		if err != nil {
			return nil, &Error{File: f.Name, Key: name, Reason: err.Error()}
		}
		step := tuningStep * full.Travel()
		if c.Dimension == units.Angle {
			step = 1
		}
		changes = append(changes, c)
		start = append(start, c.Before)
		steps = append(steps, step)
	}
	valveWith := func(values []float64) (valve.Slide, error) { return f.valveWith(cylinder, changes, values) }
	best, err := valve.Tune(valveWith, start, steps, train.Radius(), train.Rod.Length)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	for i := range changes {
		changes[i].round(best[i], f.Engine.Units)
	}
	return changes, nil
}

// keysOverlap reports whether two dotted keys are equal, or one lies within the other, as rocker.x does in rocker.
func keysOverlap(a, b string) bool {
	return strings.HasPrefix(a+".", b+".") || strings.HasPrefix(b+".", a+".")
}

// round sets After and Set from value, which is rounded to as many decimals as a workshop can use. They are
// never three, since 1.250 might be taken for 1250. A value that equals Before gets as many decimals as it
// needs to stay the same.
func (c *Change) round(value float64, system units.System) {
	symbol, factor, decimals := "mm", 0.001, 2
	if c.Dimension == units.Angle {
		symbol, factor = "deg", 1
	} else if system == units.Imperial {
		symbol, factor, decimals = "in", 0.0254, 4
	}
	rounded := func() float64 {
		return math.Round(value/factor*math.Pow10(decimals))/math.Pow10(decimals) + 0 // adding 0 turns −0 into 0
	}
	if value == c.Before {
		// roundingTolerance is how far, in the printed unit, a value that was left alone may be rounded.
		const roundingTolerance = 1e-9
		for math.Abs(rounded()-value/factor) > roundingTolerance {
			decimals += 2
		}
	} else {
		value = rounded() * factor
	}
	c.After, c.Set = value, c.Key+"="+strconv.FormatFloat(rounded(), 'f', decimals, 64)+symbol
}

// copyOfCylinder returns a deep copy of the table of a cylinder, counted from 1. The copy can be changed and
// read without any effect on the File.
func (f *File) copyOfCylinder(cylinder int) value {
	d := &decoder{file: f, engine: &engine.Engine{}, cylinder: &engine.Cylinder{}, decimal: decimalMark(f.document.root)}
	c := f.root(d).cylinders()[cylinder-1]
	c.node, d.size = c.node.clone(), sizeOfCylinder(c.node)
	return c
}

// clone returns a deep copy of the node.
func (n *node) clone() *node {
	c := *n
	c.children = make([]*node, len(n.children))
	for i, child := range n.children {
		c.children[i] = child.clone()
	}
	return &c
}

// findDimension looks up the length or the angle of a cylinder's link motion that name stands for. It returns
// a Change with the full key and the present value, but no new value yet.
func (f *File) findDimension(cylinder int, name string) (Change, error) {
	table := f.copyOfCylinder(cylinder).get("valve")
	v := table.get(linkMotion(table.node))
	parts := strings.Split(standardKey(name), ".")
	for _, above := range []string{"cylinder", strconv.Itoa(cylinder), "valve", v.key.name} {
		if len(parts) > 1 && parts[0] == above {
			parts = parts[1:]
		}
	}
	choices := strings.Join(tunableKeys(v.key), ", ")
	if parts[0] == "steam_lap" {
		v = table
	}
	for _, part := range parts {
		next := v.get(part)
		if next.key.name == "" {
			return Change{}, fmt.Errorf("this gear has no such dimension: write steam_lap.head, steam_lap.crank, %s", choices)
		}
		if v.node != nil && v.node.isScalar() {
			next.node = v.node // one value serves both ends, or both ways
		}
		v = next
	}
	k := v.key
	switch {
	case k.form == nested || (v.node != nil && !v.node.isScalar()):
		return Change{}, fmt.Errorf("it has several values: name one, as in %s.%s", name, k.partNames()[0])
	case k.holds != aQuantity:
		return Change{}, fmt.Errorf("only a length or an angle can be varied: write %s", choices)
	case v.node == nil && k.fallback == "":
		example := strings.ReplaceAll(k.example, " ", "")
		return Change{}, fmt.Errorf("the file does not give it: start it from a value, as in --set %s=%s", v.path, example)
	}
	return Change{Key: v.path, Dimension: k.dimension, Before: v.number()}, nil
}

// tunableKeys returns the names of a gear's lengths, angles and points.
func tunableKeys(gear key) []string {
	var names []string
	for _, k := range gear.keys {
		if k.holds == aQuantity {
			names = append(names, k.name)
		}
	}
	return names
}

// valveWith returns the valve that a cylinder would have if the key of each of changes had the value at the
// same index of values.
func (f *File) valveWith(cylinder int, changes []Change, values []float64) (valve.Slide, error) {
	c := f.copyOfCylinder(cylinder)
	for i, change := range changes {
		text := change.Key + "=" + strconv.FormatFloat(values[i], 'f', 12, 64)
		if change.Dimension == units.Length {
			text += " m"
		}
		s, err := parseSetting(text)
		if err != nil {
			return valve.Slide{}, err
		}
		s.put(c.node, s.keys[1:])
	}
	readValve(c.get("valve"))
	if len(c.faults) > 0 {
		return valve.Slide{}, c.faults[0]
	}
	return *c.cylinder.Valve, nil
}
