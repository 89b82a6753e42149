package figure

import (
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
			"λ = r/l is %.2g, and this diagram needs at least 1/1000: check the stroke and the rod's length, with their units", c.Lambda)}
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

// Choice returns the user's choice of a cylinder.
func (s *Builder) Choice() Choice { return Choice{s.Cylinder, s.Lang} }

// Pick returns the chosen train, and its name for a title.
func Pick(a *engine.Analysis, o Choice) (*engine.Train, string, error) {
	if a == nil {
		return nil, "", errors.New("this diagram needs an engine")
	}
	n := o.Cylinder
	if n == 0 {
		n = 1
	}
	t, err := a.Train(n)
	if err != nil {
		return nil, "", err
	}
	name := words.Escape(a.Engine.Name)
	if len(a.Trains) > 1 {
		if name != "" {
			name += ", "
		}
		name += CylinderName(o.Language, t, n)
	}
	return t, name, nil
}

// OneOf adds to a name that the figure shows only one of several equal cylinders.
func OneOf(lang *words.Language, t *engine.Train, name string) string {
	if len(t.Cranks) == 1 {
		return name
	}
	return strings.TrimSpace(lang.Text("tangential.one_cylinder", name))
}

// CylinderName returns a train's own name, or else its number n.
func CylinderName(lang *words.Language, t *engine.Train, n int) string {
	if name := words.Escape(t.Name); name != "" {
		return name
	}
	return lang.Text("figure.cylinder", strconv.Itoa(n))
}

// Lacking is the error for an engine without the data for a diagram.
func Lacking(diagram, data string) error { return fmt.Errorf("the %s diagram needs %s", diagram, data) }
