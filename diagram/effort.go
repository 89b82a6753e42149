package diagram

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

type namedTrack struct {
	track geom.Track
	name  string
}

// pickEffort returns the whole engine, or the one cylinder that the options
// ask for, and its name for a title.
func pickEffort(a *engine.Analysis, o Options, diagram string) (*engine.Analysis, string, error) {
	if a == nil {
		return nil, "", errors.New("this diagram needs an engine")
	}
	name := words.Escape(a.Engine.Name)
	if o.Cylinder != 0 {
		t, own, err := pick(a, o)
		if err != nil {
			return nil, "", err
		}
		name = oneOf(o.Language, t, own)
		if a, err = a.Alone(o.Cylinder); err != nil {
			return nil, "", err
		}
	}
	if a.Effort == nil {
		return nil, "", lacking(diagram, forceData)
	}
	return a, name, nil
}

func (s *sheet) cranksFact(a *engine.Analysis) string {
	n := a.CylinderCount()
	if n == 1 {
		return ""
	}
	if n > 6 {
		return s.say("fact.cylinders", strconv.Itoa(n))
	}
	list := ""
	for _, t := range a.Trains {
		for _, crank := range t.Cranks {
			if list != "" {
				list += s.say("figure.list")
			}
			list += s.setting(crank)
		}
	}
	return s.say("fact.cranks", list)
}

// effortScale says how torque is drawn: as the force at the crank pin if all
// cranks have one radius, and else as it is.
type effortScale struct {
	arm     float64 // the torque over what is drawn
	isForce bool
}

func newEffortScale(engines ...*engine.Analysis) effortScale {
	radius := engines[0].Trains[0].Radius()
	for _, a := range engines {
		for _, t := range a.Trains {
			if math.Abs(t.Radius()-radius) > 1e-9*radius {
				return effortScale{arm: 1}
			}
		}
	}
	return effortScale{radius, true}
}

func (e effortScale) title() string {
	if e.isForce {
		return "tangential.title"
	}
	return "tangential.torque_title"
}

func (e effortScale) track(a *engine.Analysis, part func(engine.Torques) float64) geom.Track {
	return againstAngle(a.Cycle, a.Effort.Corners(), func(θ kinematics.Angle) float64 { return part(a.Effort.At(θ)) / e.arm })
}

func (e effortScale) panel(s *sheet, cycle kinematics.Angle, bounds ...geom.Box) plate.Panel {
	p := plate.Panel{Y: s.axis("torque", units.Torque, bounds...), Height: s.tall(78), Marks: s.deadCentreMarks(cycle)}
	if e.isForce {
		torque := s.axis("torque", units.Torque, levels(p.Y.Min*e.arm, p.Y.Max*e.arm))
		p.Y, p.Right, p.Ratio = s.axis("tangential", units.Force, bounds...), &torque, e.arm
	}
	return p
}

// Beyond mostCylinders the single curves would be a grey band, and beyond
// mostNamed their names a crowd.
const mostCylinders, mostNamed = 12, 4

// cylinders returns the curve of each cylinder, if there are several.
func (e effortScale) cylinders(s *sheet, a *engine.Analysis) []namedTrack {
	count := a.CylinderCount()
	if count == 1 {
		return nil
	}
	var tracks []namedTrack
	for _, t := range a.Trains {
		for _, crank := range t.Cranks {
			var corners []kinematics.Angle
			for start := kinematics.Angle(0); start < a.Cycle; start += t.Cycle {
				for _, corner := range t.Corners() {
					corners = append(corners, (start + crank + corner).Wrap(a.Cycle))
				}
			}
			slices.Sort(corners)
			name := cylinderName(s.lang, t, len(tracks)+1)
			if len(t.Cranks) > 1 && t.Name != "" {
				name += " " + s.setting(crank)
			}
			if count > mostNamed && len(tracks) > 0 {
				name = ""
			}
			tracks = append(tracks, namedTrack{againstAngle(a.Cycle, corners,
				func(θ kinematics.Angle) float64 { return t.At(θ-crank).Torque / e.arm }), name})
			if count > mostCylinders || (s.Brief && count > mostCylinders/2) {
				return tracks
			}
		}
	}
	return tracks
}

func (e effortScale) meanLabel(s *sheet, c plate.Chart, mean float64) plate.Label {
	key, value := "tangential.mean_torque", s.lang.Quantity(mean, c.Y.Unit)
	if e.isForce {
		key = "tangential.mean"
	}
	return s.briefly(c.Label(s.say(key, value)), s.say(key+"_short", value))
}

func (e effortScale) sumLabel(s *sheet, c plate.Chart, several bool) plate.Label {
	if several {
		return c.Label(s.say("tangential.sum"))
	}
	return plate.Label{Text: s.say("tangential.total"), Short: c.Y.Symbol, Within: c.Box}
}

// machineFacts returns the data on which the torque of all cylinders depends.
func (s *sheet) machineFacts(a *engine.Analysis) []string {
	facts := append(s.forceFacts(a, a.Trains...), s.cranksFact(a))
	if hasFriction(a) {
		facts = append(facts, s.say("fact.friction", s.each(a.Trains, func(t *engine.Train) string { return s.given(units.Force, t.Friction) })))
	}
	if slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Weight() > 0 }) {
		facts = append(facts, s.say("fact.weight"))
	}
	return facts
}

func hasFriction(a *engine.Analysis) bool {
	return slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Friction > 0 })
}
