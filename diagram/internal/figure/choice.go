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

// CheckFiniteRod returns an error if the ratio λ of the crank radius to the rod's length is invalid, or if the rod is
// too long to be drawn.
func CheckFiniteRod(c kinematics.Crank) error {
	if err := c.Check(); err != nil {
		return err
	}
	const minLambda = 1e-3 // the least λ that can be drawn; below it the crank is a dot on paper
	if c.Lambda < minLambda {
		return &kinematics.InputError{Key: "lambda", Reason: fmt.Sprintf(
			"λ = r/l is %.2g, and this diagram needs at least 1/1000: "+
				"check the stroke and the rod's length, with their units", c.Lambda)}
	}
	return nil
}

// CheckAngle returns an error for a crank angle that is not finite, or absurdly large.
func CheckAngle(θ kinematics.Angle) error {
	if !(math.Abs(θ.Degrees()) < 1e6) {
		return errors.New("the crank angle must be a finite number of degrees")
	}
	return nil
}

// ChosenEngine returns the whole engine, or the chosen cylinder as if it stood alone, and its name for a title.
func (s *Builder) ChosenEngine(a *engine.Analysis) (*engine.Analysis, string, error) {
	if a != nil && s.Cylinder == 0 {
		return a, words.Escape(a.Engine.Name), nil
	}
	t, name, err := s.ChosenTrain(a)
	if err != nil {
		return nil, "", err
	}
	alone, err := a.Alone(s.Cylinder)
	return alone, s.NameAsOneOfSeveral(t, name), err
}

// ChosenTrain returns the crank train of the chosen cylinder, by default the first, and its name for a title.
func (s *Builder) ChosenTrain(a *engine.Analysis) (*engine.Train, string, error) {
	if a == nil {
		return nil, "", errors.New("this diagram needs an engine")
	}
	n := cmp.Or(s.Cylinder, 1)
	t, err := a.Train(n)
	if err != nil {
		return nil, "", err
	}
	name := words.Escape(a.Engine.Name)
	if len(a.Trains) > 1 {
		if name != "" {
			name += ", "
		}
		name += cmp.Or(words.Escape(t.Name), s.Phrase("figure.cylinder", strconv.Itoa(n)))
	}
	return t, name, nil
}

// NameAsOneOfSeveral returns the name for a title. If t stands for several equal cylinders, it adds words to say that
// the figure shows only one of them.
func (s *Builder) NameAsOneOfSeveral(t *engine.Train, name string) string {
	if len(t.Cranks) == 1 {
		return name
	}
	return strings.TrimLeft(s.Phrase("tangential.one_cylinder", name), ", ")
}

// MissingDataError returns the error for an engine that lacks the data for a diagram.
func MissingDataError(diagram, data string) error {
	return fmt.Errorf("the %s diagram needs %s", diagram, data)
}
