package valve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// member is a rod or a lever of a link motion (a reversing valve gear), whose length may be the reason that
// the gear jams.
type member struct {
	// key is the key of its length in an engine file, and name is what a message calls it.
	key, name string
	// relatedKeys lists, for a message, the other keys of the engine file that fix where the member's two ends are.
	relatedKeys string
	// length is its length as the user gave it.
	length float64
	// fittingLength is about the length that would suit the other dimensions in mid gear.
	fittingLength float64
}

// outsideTableMark is put before an error's key to say that the key is complete, as "/stroke" is.
// withFullKeys then removes the mark, and does not add the path of the gear's table.
const outsideTableMark = "/"

// withFullKeys puts the path of the gear's table, such as "valve.stephenson", before the key of each
// fault.
func withFullKeys(link LinkMotion, err error) error {
	input, _ := errors.AsType[*kinematics.InputError](err)
	for ; input != nil; input = input.Next {
		key, elsewhere := strings.CutPrefix(input.Key, outsideTableMark)
		if !elsewhere {
			key = strings.TrimSuffix("valve."+link.Name()+"."+key, ".")
		}
		input.Key = key
	}
	return err
}

// mmAndInches returns a length as text in both units, such as "25.4 mm (1 in)".
func mmAndInches(metres float64) string {
	return fmt.Sprintf("%s (%s in)", check.MM(metres), check.Digits(math.Round(metres/0.0254*1e4)/1e4))
}

// tooLongOrShort returns a text such as "25.4 mm (1 in) too short" for a member that needs this extra length.
// A negative extraLength gives "too long".
func tooLongOrShort(extraLength float64) string {
	if extraLength < 0 {
		return mmAndInches(-extraLength) + " too long"
	}
	return mmAndInches(extraLength) + " too short"
}

// String returns, for a message, the notch (the position of the reversing lever) and the crank angle at which
// the gear jams.
func (j *jam) String() string {
	notch := check.Digits(math.Round(j.notch*100) / 100)
	return fmt.Sprintf("at notch %s and a crank angle of %.0f°", notch, j.angle)
}

// explain returns an error that names the member whose length makes the gear jam at a notch. It finds the
// member by trying other lengths: first each member's fittingLength, the worst misfit first, and then ever
// greater changes. The error gives the least change that frees the gear, and the position at which the gear
// still jams with a slightly smaller change.
func (j *jam) explain(m mechanism, s mounting, notch float64) error {
	works := func(link LinkMotion) (*jam, bool) {
		m, err := link.mechanism(s)
		if err != nil {
			return nil, false
		}
		a, stop := assemble(link, m, s)
		if stop == nil {
			_, stop = a.solveTurn(notch)
		}
		return stop, stop == nil
	}
	// trial is a change of one member's length that may free the gear.
	type trial struct {
		member
		// extraLength is added to the member's length. It may be negative.
		extraLength float64
	}
	var trials []trial
	members := m.members()
	for _, l := range members {
		trials = append(trials, trial{l, l.fittingLength - l.length})
	}
	slices.SortStableFunc(trials, func(a, b trial) int {
		return cmp.Compare(math.Abs(math.Log(b.fittingLength/b.length)), math.Abs(math.Log(a.fittingLength/a.length)))
	})
	// The changes double, from a small share of the link's size to several times that size.
	for more := m.referenceLength() / 32; more <= 4*m.referenceLength(); more *= 2 {
		for _, l := range members {
			if more < l.length/4 { // a greater change would make it another gear
				trials = append(trials, trial{l, more}, trial{l, -more})
			}
		}
	}
	for _, t := range trials {
		if _, ok := works(m.lengthened(t.key, t.extraLength)); !ok {
			continue
		}
		// halvings is the number of bisections, which find the least change to four figures.
		const halvings = 14
		jamsAt, worksAt, last := 0.0, t.extraLength, j
		for range halvings {
			mid := (jamsAt + worksAt) / 2
			if stop, ok := works(m.lengthened(t.key, mid)); ok {
				worksAt = mid
			} else {
				jamsAt, last = mid, cmp.Or(stop, last)
			}
		}
		return t.wrongLengthError(last, worksAt)
	}
	if j.dieDistance != 0 {
		return check.Fault("arm_angle", fmt.Sprintf(
			"the link does not reach as far as the die: %s that is %s from the slot's middle, "+
				"and so %s beyond the link's own pins; check it, and arm, weighshaft and the link's size",
			j, mmAndInches(j.dieDistance), mmAndInches(j.dieDistance-m.referenceLength())))
	}
	worst := trials[0]
	return check.Fault(worst.key, fmt.Sprintf("the gear locks %s, and no one link's length frees it. "+
		"In mid gear %s fits worst, being about %s: check it, and %s",
		j, worst.name, tooLongOrShort(worst.extraLength), worst.relatedKeys))
}

// wrongLengthError returns the error that says how much too short or too long the member is.
func (l member) wrongLengthError(place *jam, extraLength float64) error {
	what, advice := l.name+" does not reach", "check it, and "+l.relatedKeys
	if place.dieDistance != 0 {
		what += " with the die still in the link"
	}
	if (l.fittingLength-l.length)/extraLength > 1 {
		advice = "about " + mmAndInches(l.fittingLength) + " would suit the other dimensions; " + advice
	}
	return check.Fault(l.key, fmt.Sprintf("%s: %s it is %s; %s", what, place, tooLongOrShort(extraLength), advice))
}
