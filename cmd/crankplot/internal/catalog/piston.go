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
	// pistonAxisOption is the flag that chooses the quantity on the horizontal axis.
	pistonAxisOption = Option{
		Name:    "against",
		Help:    "what the horizontal axis shows",
		Choices: []string{"travel", "angle"},
	}
	// pistonAnglesOption is the flag that lists the crank angles for the table of the piston's motion.
	pistonAnglesOption = Option{
		Name:    "angle",
		Help:    "tabulate the motion, exact and by the series, at these crank angles",
		Example: "45,90,135",
	}
	// pistonAccelerationsOption is the flag that lists accelerations, as fractions of the acceleration at the head-end
	// dead centre. The table shows where the piston has each of them.
	pistonAccelerationsOption = Option{
		Name:    "acceleration",
		Help:    "find where the acceleration is these shares of that at the head end",
		Example: "1/6,0,-1/6",
	}
)

// pistonEntry describes the command "piston": its help, the data that it needs, and how it draws.
var pistonEntry = Entry{
	Name: "piston", Summary: "The piston's travel, velocity and acceleration",
	Examples: []string{"mill.toml", "--lambda 1/5 --against travel", "--lambda 1/5 --angle 45,90,135 --acceleration 1/6"},
	Needs:    engine.DataMotion, Flags: FlagLambda,
	Options: []Option{pistonAxisOption, pistonAnglesOption, pistonAccelerationsOption},
	Panels:  []string{"travel", "velocity", "acceleration", "deviation", "table"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		angles, angleErr := parseOptionList(pistonAnglesOption, s, parseAngle)
		shares, shareErr := parseOptionList(pistonAccelerationsOption, s, units.ParseShare)
		if err := cmp.Or(angleErr, shareErr); err != nil {
			return nil, err
		}
		return diagram.Piston(in.Analysis, diagram.PistonOptions{
			Options: s.Options, Lambda: s.firstLambda(), Against: abscissasByName[pistonAxisOption.Value(s)],
			Table: &diagram.PistonTable{Angles: angles, Accelerations: shares},
		})
	},
}

// parseOptionList splits the value of an option at its commas, and parses each item.
func parseOptionList[T any](o Option, s Settings, parse func(string) (T, error)) ([]T, error) {
	if o.Value(s) == "" {
		return nil, nil
	}
	var values []T
	for _, text := range SplitList(o.Value(s)) {
		v, err := parse(text)
		if err != nil {
			return nil, fmt.Errorf("--%s %s: %w", o.Name, o.Value(s), err)
		}
		values = append(values, v)
	}
	return values, nil
}

// parseAngle parses a crank angle, which is in degrees unless it has another unit.
func parseAngle(text string) (kinematics.Angle, error) {
	degrees, _, err := units.Parse(text, units.Angle)
	return kinematics.Angle(degrees), err
}
