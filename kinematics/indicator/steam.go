package indicator

import (
	"cmp"
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Steam describes the ideal indicator card (the pressure in one end of the cylinder over a turn) of a steam engine.
type Steam struct {
	// Admission and Exhaust are the absolute pressures at which the steam enters and leaves.
	Admission, Exhaust float64
	// Cutoff and Release are the shares of the working stroke at which admission ends and the exhaust opens, for
	// each end of the cylinder. A zero Cutoff means that a valve times all events; see TimedCard. A zero Release
	// means the end of the stroke.
	Cutoff, Release kinematics.Ends[float64]
	// Compression is the share of the return stroke still to go when the
	// exhaust closes.
	Compression kinematics.Ends[float64]
	// Exponent is n of p Vⁿ = const. Zero means 1.
	Exponent float64
	// DiagramFactor shrinks the card towards its exhaust line, for the losses
	// of a real engine. Zero means 1.
	DiagramFactor float64
}

// Shrunk returns what the pressure p of the ideal card becomes when the diagram factor f is applied:
// p_exhaust + f (p − p_exhaust).
func (s Steam) Shrunk(p float64) float64 {
	if s.DiagramFactor == 0 {
		return p
	}
	return s.Exhaust + s.DiagramFactor*(p-s.Exhaust)
}

// Timing holds the crank angles at which the port of one end of the cylinder opens and closes.
type Timing struct {
	// The port opens to steam at Admission and closes at Cutoff. It opens to exhaust at Release and
	// closes at Compression.
	Admission, Cutoff, Release, Compression kinematics.Angle
}

// At returns the angle of Admission, Cutoff, Release or Compression.
func (t Timing) At(kind EventKind) kinematics.Angle {
	return [...]kinematics.Angle{t.Admission, t.Cutoff, t.Release, t.Compression}[kind]
}

// Card returns the card of one end, with admission at the dead centre and
// the other events at their shares of the stroke.
func (s Steam) Card(space Space) (*Ideal, error) {
	end := space.End
	cutoff, release, compression := s.Cutoff.At(end), cmp.Or(s.Release.At(end), 1), s.Compression.At(end)
	// leastShare is the earliest cut-off or release that is accepted, as a share of the stroke.
	const leastShare = 1e-6
	share := func(key string, v, minShare float64, want string) error {
		return check.Within(key+"."+end.String(), v, minShare, 1, want)
	}
	if err := check.All(
		s.check(space, false),
		share("steam.cutoff", cutoff, leastShare, "be more than 0 and at most 100 % of the stroke"),
		share("steam.release", release, leastShare, "be more than 0 and at most 100 % of the stroke"),
		share("steam.compression", compression, 0, "lie between 0 and 100 % of the stroke"),
	); err != nil {
		return nil, err
	}
	if cutoff > release {
		return nil, check.EndFault("steam.cutoff", end, fmt.Sprintf(
			"cut-off at %s comes after release at %s: make the cut-off earlier or the release later",
			check.Percent(cutoff), check.Percent(release)))
	}
	// Angles since the dead centre, so that a whole stroke is exactly 180°.
	deadCentre := end.DeadCentre()
	return s.cardFromEvents(space, deadCentre,
		space.angleLeaving(cutoff)-deadCentre, space.angleLeaving(release)-deadCentre,
		kinematics.Turn-(space.angleLeaving(compression)-deadCentre))
}

// TimedCard returns the card of one end, with its events at the crank angles t, as a valve gives them.
func (s Steam) TimedCard(space Space, t Timing) (*Ideal, error) {
	since := func(a kinematics.Angle) kinematics.Angle { return (a - t.Admission).Wrap(kinematics.Turn) }
	cutoff := since(t.Cutoff)
	// A valve with laps that cancel has two events at one angle.
	release := max(cutoff, since(t.Release))
	compression := since(t.Compression)
	if compression < release {
		compression = kinematics.Turn
	}
	deadCentre := space.End.DeadCentre()
	return s.cardFromEvents(space, deadCentre+(t.Admission-deadCentre).Signed(), cutoff, release, compression)
}

// cardFromEvents builds the card of one end from its four events. admission is a crank angle, and the other
// three are angles counted from admission.
func (s Steam) cardFromEvents(space Space, admission, cutoff, release, compression kinematics.Angle) (*Ideal, error) {
	n := cmp.Or(s.Exponent, 1)
	if err := s.check(space, compression < kinematics.Turn || admission != space.End.DeadCentre()); err != nil {
		return nil, err
	}
	cutoff, release, compression = admission+cutoff, admission+release, admission+compression
	deadCentre, farDeadCentre := space.End.DeadCentre(), space.End.DeadCentre()+180

	atCutoff, atCompression := space.Share(cutoff), space.Share(compression)
	expanding := func(u float64) float64 { return space.polytropicPressure(s.Admission, atCutoff, u, n) }
	compressing := func(u float64) float64 { return space.polytropicPressure(s.Exhaust, atCompression, u, n) }
	admitted, released := compressing(space.Share(admission)), expanding(space.Share(release))

	c := &Ideal{space: space, cycle: kinematics.Turn}
	add := func(start kinematics.Angle, line func(float64) float64) {
		c.pieces = append(c.pieces, piece{start, line})
	}
	if admission < deadCentre {
		add(admission, straightLine(space.Share(admission), admitted, 0, s.Admission))
	}
	add(min(max(admission, deadCentre), cutoff), constantLine(s.Admission))
	add(cutoff, expanding)
	if release < farDeadCentre {
		add(release, straightLine(space.Share(release), released, 1, s.Exhaust))
	}
	add(min(max(release, farDeadCentre), compression), constantLine(s.Exhaust))
	add(compression, compressing)

	event := func(kind EventKind, angle kinematics.Angle, pressure float64) {
		c.events = append(c.events, Event{kind, angle.Wrap(kinematics.Turn), pressure})
	}
	event(Admission, admission, admitted)
	event(Cutoff, cutoff, s.Admission)
	event(Release, release, released)
	if compression < admission+kinematics.Turn {
		event(Compression, compression, s.Exhaust)
	}
	return s.applyDiagramFactor(c), nil
}

// applyDiagramFactor returns a card whose pressures are those of lossless, shrunk by the diagram factor.
func (s Steam) applyDiagramFactor(lossless *Ideal) *Ideal {
	if s.DiagramFactor == 0 || s.DiagramFactor == 1 {
		return lossless
	}
	c := &Ideal{space: lossless.space, cycle: lossless.cycle, lossless: lossless}
	for _, p := range lossless.pieces {
		c.pieces = append(c.pieces, piece{p.start, func(u float64) float64 { return s.Shrunk(p.pressure(u)) }})
	}
	for _, e := range lossless.events {
		c.events = append(c.events, Event{e.Kind, e.Angle, s.Shrunk(e.Pressure)})
	}
	return c
}

// check refuses data from which no card can be made. A card that compresses its steam needs a clearance.
func (s Steam) check(space Space, compresses bool) error {
	var orderError error
	if s.Admission <= s.Exhaust {
		orderError = check.Fault("steam.admission", "it must be higher than the exhaust pressure; check gauge or abs on both")
	}
	if err := check.All(
		check.Within("steam.diagram_factor", s.DiagramFactor, 0, 1, "lie between 0 and 1, as 0.7 does"),
		check.First(check.Pressure("steam.admission", s.Admission), orderError),
		check.Pressure("steam.exhaust", s.Exhaust),
		check.Within("steam.exponent", cmp.Or(s.Exponent, 1), 0.5, 2, "lie between 0.5 and 2, as in 1.13"),
	); err != nil {
		return err
	}
	if compresses && !(space.Clearance > 0) {
		return check.Missing("clearance."+space.End.String(),
			"compression with no clearance would raise the pressure without limit")
	}
	return nil
}
