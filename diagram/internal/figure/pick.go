package figure

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// CheckFiniteRod refuses a rod ratio that no drawing can show.
func CheckFiniteRod(c kinematics.Crank) error {
	if err := c.Check(); err != nil {
		return err
	}
	const leastLambda = 1e-3 // below it the crank is a dot on paper
	if c.Lambda < leastLambda {
		return &kinematics.InputError{Key: "lambda", Reason: fmt.Sprintf(
			"λ = r/l is %.2g, and this diagram needs at least 1/1000: "+
				"check the stroke and the rod's length, with their units", c.Lambda)}
	}
	return nil
}

// CheckAngle refuses an angle that has no place in a turn.
func CheckAngle(θ kinematics.Angle) error {
	if !(math.Abs(θ.Degrees()) < 1e6) {
		return errors.New("the crank angle must be a finite number of degrees")
	}
	return nil
}

// Choice says which cylinder is drawn, and in what language it is named.
type Choice struct {
	Cylinder int // counted from 1; zero if none is asked for
	Language *words.Language
}

// Pick returns the train that the user has chosen, and its name for a title.
func (s *Builder) Pick(a *engine.Analysis) (*engine.Train, string, error) {
	return Pick(a, Choice{s.Cylinder, s.Lang})
}

// PickWhole returns the whole engine, or the chosen cylinder as if it stood alone, and its name for a title.
func (s *Builder) PickWhole(a *engine.Analysis) (*engine.Analysis, string, error) {
	if a != nil && s.Cylinder == 0 {
		return a, words.Escape(a.Engine.Name), nil
	}
	t, name, err := s.Pick(a)
	if err != nil {
		return nil, "", err
	}
	alone, err := a.Alone(s.Cylinder)
	return alone, s.OneOf(t, name), err
}

// Pick returns the chosen train, and its name for a title.
func Pick(a *engine.Analysis, o Choice) (*engine.Train, string, error) {
	if a == nil {
		return nil, "", errors.New("this diagram needs an engine")
	}
	n := cmp.Or(o.Cylinder, 1)
	t, err := a.Train(n)
	if err != nil {
		return nil, "", err
	}
	name := words.Escape(a.Engine.Name)
	if len(a.Trains) > 1 {
		if name != "" {
			name += ", "
		}
		name += cmp.Or(words.Escape(t.Name), o.Language.Text("figure.cylinder", strconv.Itoa(n)))
	}
	return t, name, nil
}

// OneOf adds to a name that the figure shows only one of several equal cylinders.
func (s *Builder) OneOf(t *engine.Train, name string) string {
	if len(t.Cranks) == 1 {
		return name
	}
	return strings.TrimLeft(s.Say("tangential.one_cylinder", name), ", ")
}

// Lacking is the error for an engine without the data for a diagram.
func Lacking(diagram, data string) error { return fmt.Errorf("the %s diagram needs %s", diagram, data) }
