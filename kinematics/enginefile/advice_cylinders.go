package enginefile

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// The names by which people say how many cylinders there are, and how they stand.
const (
	countNames  = "cylinders cylinder n_cylinders no_of_cylinders cylinder_count number_of_cylinders num_cylinders count zylinder zylinderzahl anzahl"
	layoutNames = "layout configuration arrangement anordnung bauform"
	veeNames    = "v_angle vee_angle bank_angle v_winkel bankwinkel"
)

var (
	veeLayout   = regexp.MustCompile(`(?i)\bv(ee|\d+)?\b`)
	boxerLayout = regexp.MustCompile(`(?i)boxer|flat|opposed`)
	// layoutCount finds the number in "V8" or "inline-4", but not in "V 60°".
	layoutCount = regexp.MustCompile(`\pL[ -]?(1?\d)$`)
)

// usualFiring holds a common firing order for so many cylinders in line.
var usualFiring = map[int]string{2: "1-2", 3: "1-3-2", 4: "1-3-4-2", 5: "1-2-4-5-3", 6: "1-5-3-6-2-4"}

// adviseOnCylinders gives one advice for the count, the layout and the angle of
// a V, since each alone would lead to other cranks.
func adviseOnCylinders(s stray) string {
	root, cylinder := s.table.top()
	layout, vee := root.strayText(layoutNames), root.strayText(veeNames)
	stated, _ := strconv.Atoi(root.strayText(countNames))
	if m := layoutCount.FindStringSubmatch(layout); m != nil && stated == 0 {
		stated, _ = strconv.Atoi(m[1])
	}
	counted := 0
	for _, c := range root.get("cylinder").cylinders() {
		counted += max(1, len(c.node.child("cranks").items()), len(firingParts(c.node.child("firing_order"))))
	}
	count := min(cmp.Or(max(stated, 0), max(counted, 2)), engine.MaxCylinders)
	banked := vee != "" || veeLayout.MatchString(layout) || boxerLayout.MatchString(layout)
	advice := "remove this line"
	switch {
	case counted > 1 && stated > 0 && counted != stated:
		return fmt.Sprintf("%s: cranks or firing_order count the cylinders, and the file has %d, not %d", advice, counted, stated)
	case banked && cylinder.path != "cylinder":
		return advice + ": each [[cylinder]] gives the angle of its own axis by banks, and on one pin the same angle by cranks"
	case counted == 1 && count == len(cylinder.node.child("banks").items()) && count > 1 && !boxerLayout.MatchString(layout):
		return advice + ", and for cylinders on one pin write cranks = " + cylinder.node.child("banks").toml() + " in [cylinder]"
	case banked && count > 1 && !cylinder.has("banks"):
		return advice + ", and in [cylinder] write " + bankLines(cylinder, count, vee, boxerLayout.MatchString(layout))
	case counted == count:
		advice += ": the file has its cylinders already, since cranks or firing_order count them"
	default:
		cranks := angleList(count, func(i int) kinematics.Angle { return kinematics.Turn * kinematics.Angle(i) / kinematics.Angle(count) })
		advice += ", and in [cylinder] write your own angle for each cylinder, as in cranks = " + cranks + ", or for four strokes a firing_order"
		if order, ok := usualFiring[count]; ok {
			advice += ", as in firing_order = " + quote(order)
		}
	}
	if among(layoutNames, s.node.key) && !cylinder.has("banks") {
		advice += ". Cylinders that are not in one row need banks too, the angle of each one's axis"
	}
	return advice
}

// bankLines returns the lines for cylinders in two rows. The pairs of a V share
// a pin, and those of a boxer come to their dead centres together.
func bankLines(cylinder value, count int, vee string, boxer bool) string {
	between, remark := kinematics.Angle(90), "for a V of 90°; put in your own angle"
	lag := between
	if degrees, _, err := units.Parse(vee, units.Angle); boxer {
		between, lag, remark = 180, 0, "for a boxer"
	} else if err == nil {
		between = kinematics.Angle(degrees)
		lag, remark = between, "for two cylinders on a pin"
	}
	banks := "banks = " + angleList(count, func(i int) kinematics.Angle { return between * kinematics.Angle(i%2) })
	if count > 2 && (cylinder.has("cranks") || cylinder.has("firing_order")) {
		return banks + ", sorted by your cylinders' numbers (" + remark + ")"
	}
	if count > 2 {
		remark += ", with the pairs evenly spaced"
	}
	pairs := kinematics.Angle((count + 1) / 2)
	cranks := angleList(count, func(i int) kinematics.Angle {
		return kinematics.Turn*kinematics.Angle(i/2)/pairs + lag*kinematics.Angle(i%2)
	})
	return banks + " and cranks = " + cranks + " (" + remark + ")"
}

// angleList writes so many angles as a TOML list.
func angleList(count int, angle func(i int) kinematics.Angle) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = rounded(angle(i).Degrees(), 6)
	}
	return "[" + strings.Join(parts, ", ") + "]"
}
