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

// member is a link of a gear, as a fault names it.
type member struct {
	key, name     string
	relatedKeys   string  // the keys that place its ends
	length        float64 // as it is given
	fittingLength float64 // about what would suit the other dimensions in mid gear
}

// outsideTableMark marks the key of a fault that does not lie in the gear's own table.
const outsideTableMark = "/"

// withFullKeys completes the keys of a gear's faults.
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

// mmAndInches prints a length for a metric drawing and for one in inches.
func mmAndInches(metres float64) string {
	return fmt.Sprintf("%s (%s in)", check.MM(metres), check.Digits(math.Round(metres/0.0254*1e4)/1e4))
}

// tooLongOrShort says what is wrong with a link that must be so much longer.
func tooLongOrShort(more float64) string {
	if more < 0 {
		return mmAndInches(-more) + " too long"
	}
	return mmAndInches(more) + " too short"
}

func (j *jam) String() string {
	notch := check.Digits(math.Round(j.notch*100) / 100)
	return fmt.Sprintf("at notch %s and a crank angle of %.0f°", notch, j.angle)
}

// explain finds the link that keeps a gear from working at a notch, by trying
// other lengths: first those that would fit, the worst misfit first, and then
// ever greater changes. The amount is the least change that frees the gear, and
// the place is where it sticks last.
func (j *jam) explain(m mechanism, s mounting, notch float64) error {
	works := func(link LinkMotion) (*jam, bool) {
		m, err := link.mechanism(s)
		if err != nil {
			return nil, false
		}
		a, stop := assemble(link, m, s)
		if stop == nil {
			_, stop = a.run(notch)
		}
		return stop, stop == nil
	}
	type trial struct {
		member
		more float64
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
	for more := m.size() / 32; more <= 4*m.size(); more *= 2 {
		for _, l := range members {
			if more < l.length/4 { // a greater change would make it another gear
				trials = append(trials, trial{l, more}, trial{l, -more})
			}
		}
	}
	for _, t := range trials {
		if _, ok := works(m.lengthened(t.key, t.more)); !ok {
			continue
		}
		const halvings = 14 // to four figures
		sticks, free, last := 0.0, t.more, j
		for range halvings {
			mid := (sticks + free) / 2
			if stop, ok := works(m.lengthened(t.key, mid)); ok {
				free = mid
			} else {
				sticks, last = mid, cmp.Or(stop, last)
			}
		}
		return t.fault(last, free)
	}
	if j.dieDistance != 0 {
		return check.Fault("arm_angle", fmt.Sprintf(
			"the link does not reach as far as the die: %s that is %s from the slot's middle, "+
				"and so %s beyond the link's own pins; check it, and arm, weighshaft and the link's size",
			j, mmAndInches(j.dieDistance), mmAndInches(j.dieDistance-m.size())))
	}
	worst := trials[0]
	return check.Fault(worst.key, fmt.Sprintf("the gear locks %s, and no one link's length frees it. "+
		"In mid gear %s fits worst, being about %s: check it, and %s",
		j, worst.name, tooLongOrShort(worst.more), worst.relatedKeys))
}

// fault says that the link must be so much longer.
func (l member) fault(at *jam, more float64) error {
	what, advice := l.name+" does not reach", "check it, and "+l.relatedKeys
	if at.dieDistance != 0 {
		what += " with the die still in the link"
	}
	if (l.fittingLength-l.length)/more > 1 {
		advice = "about " + mmAndInches(l.fittingLength) + " would suit the other dimensions; " + advice
	}
	return check.Fault(l.key, fmt.Sprintf("%s: %s it is %s; %s", what, at, tooLongOrShort(more), advice))
}
