package engine

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// BalanceResults is the shaking of the frame, after any counterweights.
type BalanceResults struct {
	// First is the first order, which varies once in a turn.
	First OrderResults `json:"first"`
	// Second is the second order, which varies twice in a turn.
	Second OrderResults `json:"second,omitzero"`
	// Counterweights are the weights that were found, if the engine asks for any.
	Counterweights []Counterweight `json:"counterweights,omitempty"`
	// HammerBlow is the greatest force of that part of a counterweight which balances reciprocating
	// mass.
	HammerBlow *float64 `json:"hammer_blow_N,omitempty"`
}

// OrderResults holds the greatest values in a turn of the shaking of one order. "Along" and "across" refer to
// the axis of a cylinder whose bank angle is 0°.
type OrderResults struct {
	// Force is the greatest size of the force, in any direction.
	Force float64 `json:"force_N"`
	// Along is the amplitude of the force along the cylinder's axis.
	Along float64 `json:"along_N"`
	// Across is the amplitude of the force at right angles to that axis.
	Across float64 `json:"across_N"`
	// CoupleAlong is the amplitude of the couple of the forces along the axis, or nil if it is not
	// known.
	CoupleAlong *float64 `json:"couple_along_Nm,omitempty"`
	// CoupleAcross is the same for the forces across the axis.
	CoupleAcross *float64 `json:"couple_across_Nm,omitempty"`

	// isUnknown says that the data do not allow this order to be calculated.
	isUnknown bool
}

// IsZero reports whether the order is not known, and so is left out of the JSON.
// An order that is balanced is known.
func (r OrderResults) IsZero() bool { return r.isUnknown }

// results returns the balance as the report gives it, or nil for a nil Balance.
func (b *Balance) results() *BalanceResults {
	if b == nil {
		return nil
	}
	order := func(s Shaking) OrderResults {
		r := OrderResults{Force: s.Force.Greatest()}
		r.Along, r.Across = s.Force.Amplitudes()
		along, across := s.Couple.Amplitudes()
		r.CoupleAlong, r.CoupleAcross = ifKnown(along, b.HasCouples), ifKnown(across, b.HasCouples)
		return r
	}
	second := OrderResults{isUnknown: true}
	if b.Orders > 1 {
		second = order(b.After[1])
	}
	hammerBlow := ifKnown(b.HammerBlow, b.Weights != nil)
	return &BalanceResults{order(b.After[0]), second, slices.Clone(b.Weights), hammerBlow}
}

// notes returns the notes that tell the user what the balance leaves out because data are missing.
func (b *Balance) notes() []Note {
	if b == nil {
		return nil
	}
	var notes []Note
	say := func(phrase string) words.Message {
		return func(l *words.Language, _ units.System) string { return l.Text("assumed." + phrase) }
	}
	if b.Orders < 2 {
		notes = append(notes, Note{
			Kind: Assumption, About: OnlyBalance, Text: say("first_order_only"), Brief: say("first_order_only_brief"),
		})
	}
	if !b.HasCouples { // a figure says so in a sentence of its own
		notes = append(notes, Note{Kind: Assumption, About: OnlyBalance, Text: say("no_positions")})
	}
	return notes
}
