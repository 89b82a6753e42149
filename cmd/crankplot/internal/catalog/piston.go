package catalog

import (
	"cmp"
	"fmt"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var (
	pistonAgainst = Option{
		Name:    "against",
		Help:    "what the horizontal axis shows",
		Choices: []string{"travel", "angle"},
	}
	pistonAngles = Option{
		Name:    "angle",
		Help:    "tabulate the motion, exact and by the series, at these crank angles",
		Example: "45,90,135",
	}
	pistonAccelerations = Option{
		Name:    "acceleration",
		Help:    "find where the acceleration is these shares of that at the head end",
		Example: "1/6,0,-1/6",
	}
)

var piston = Entry{
	Name: "piston", Summary: "The piston's travel, velocity and acceleration",
	Examples: []string{"mill.toml", "--lambda 1/5 --against travel", "--lambda 1/5 --angle 45,90,135 --acceleration 1/6"},
	Needs:    engine.DataMotion, Flags: FlagLambda, Options: []Option{pistonAgainst, pistonAngles, pistonAccelerations},
	Panels: []string{"travel", "velocity", "acceleration", "deviation", "table"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		angles, angleErr := parseOptionList(pistonAngles, s, readAngle)
		shares, shareErr := parseOptionList(pistonAccelerations, s, units.ParseShare)
		if err := cmp.Or(angleErr, shareErr); err != nil {
			return nil, err
		}
		return diagram.Piston(in.Analysis, diagram.PistonOptions{
			Options: s.Options, Lambda: s.firstLambda(), Against: abscissas[pistonAgainst.Value(s)],
			Table: &diagram.PistonTable{Angles: angles, Accelerations: shares},
		})
	},
}

// parseOptionList reads the comma list that is the text of an option.
func parseOptionList[T any](o Option, s Settings, read func(string) (T, error)) ([]T, error) {
	if o.Value(s) == "" {
		return nil, nil
	}
	var values []T
	for _, text := range SplitList(o.Value(s)) {
		v, err := read(text)
		if err != nil {
			return nil, fmt.Errorf("--%s %s: %w", o.Name, o.Value(s), err)
		}
		values = append(values, v)
	}
	return values, nil
}

func readAngle(text string) (kinematics.Angle, error) {
	degrees, _, err := units.Parse(text, units.Angle)
	return kinematics.Angle(degrees), err
}
