// Package catalog is the one list of diagrams. It feeds the commands, "all",
// the help, the handout and the live page.
package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// What the diagrams need of an engine file.
const (
	needCrank  = enginefile.NeedStroke | enginefile.NeedRod
	needMotion = needCrank | enginefile.NeedSpeed
	needWork   = enginefile.NeedStroke | enginefile.NeedBore | enginefile.NeedPressure
	// NeedForces is all that the forces in the crank train depend on.
	NeedForces = needMotion | needWork | enginefile.NeedMass
)

// Entries returns the diagrams, in the order of a lecture.
func Entries() []Entry {
	return []Entry{
		{
			Name: "mechanism", Summary: "The crank train to scale, with the piston force resolved",
			Examples: []string{"mill.toml --angle 130", "--lambda 1/4 --angle 40 --centres"},
			Needs:    needCrank, Flags: FlagLambda | FlagAngle | FlagCentres,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				return diagram.Mechanism(in.complete(s), diagram.MechanismOptions{
					Options: s.Options, Lambda: s.lambda(), Angle: s.Angle,
					InstantCentre: s.InstantCentre, AccelerationCentre: s.AccelerationCentre, Steady: s.Steady,
				})
			},
		},
		{
			Name: "piston", Summary: "The piston's travel, velocity and acceleration",
			Examples: []string{"mill.toml", "--lambda 1/5 --against travel"},
			Needs:    needMotion, Flags: FlagLambda | FlagAgainst,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				return diagram.Piston(in.Analysis, diagram.PistonOptions{Options: s.Options, Lambda: s.lambda(), Against: s.Against})
			},
		},
		{
			Name: "massforce", Summary: "Radinger's and Fliegner's mass-force curves beside the exact one",
			Examples: []string{"locomotive.toml", "--lambda 1/4,1/5,1/7.5", "--lambda 1/5 --construction fliegner --convention fliegner"},
			Needs:    needCrank, Flags: FlagLambda | FlagLambdas | FlagConstruction,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				return diagram.MassForce(in.complete(s), diagram.MassForceOptions{
					Options: s.Options, Lambdas: s.Lambdas, Construction: s.Construction, FromCrankEnd: s.FromCrankEnd,
				})
			},
		},
		{
			Name: "indicator", Summary: "The indicator cards of both ends",
			Examples: []string{"bourne.toml", "mill.toml --against volume", "mill.toml --vary cylinder.steam.cutoff=20%,33%,50%"},
			Needs:    needWork, Flags: FlagAgainst | FlagVary,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				o := diagram.IndicatorOptions{Options: s.Options, Against: s.Against}
				if in.Variation != nil {
					return in.Variation.Indicator(o)
				}
				return diagram.Indicator(in.Analysis, o)
			},
		},
		{
			Name: "overpressure", Summary: "Fliegner's overpressure diagram with the mass-force curve",
			Examples: []string{"locomotive.toml", "locomotive.toml --compare radinger,fliegner", "mill.toml --vary speed=100rpm,200rpm,300rpm"},
			Needs:    NeedForces, Flags: FlagCompareModels | FlagVary,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				if in.Variation != nil {
					return in.Variation.Overpressure(s.Options)
				}
				return diagram.Overpressure(in.Analysis, diagram.OverpressureOptions{Options: s.Options, Compare: s.Compare})
			},
		},
		{
			Name: "tangential", Summary: "The tangential force against the crank angle",
			Examples: []string{"mill.toml -o effort.pdf", "compound.toml --cylinder 2", "mill.toml --vary speed=100rpm,200rpm,300rpm"},
			Needs:    NeedForces, WholeEngine: true, Flags: FlagVary,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				if in.Variation != nil {
					return in.Variation.Tangential(s.Options)
				}
				return diagram.Tangential(in.Analysis, s.Options)
			},
		},
		{
			Name: "flywheel", Summary: "The stored energy and the crank's speed over a cycle",
			Examples: []string{"mill.toml", "locomotive.toml --set flywheel.speed_fluctuation=1/40"},
			Needs:    NeedForces, Wants: enginefile.NeedFlywheel, WholeEngine: true, Flags: FlagVary,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				if in.Variation != nil {
					return in.Variation.Flywheel(s.Options)
				}
				return diagram.Flywheel(in.Analysis, s.Options)
			},
		},
		{
			Name: "rod", Summary: "The connecting rod's whip load, bending moment and stress",
			Examples: []string{"mill.toml"},
			Needs:    needMotion | enginefile.NeedSection,
			draw:     func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Rod(in.Analysis, s.Options) },
		},
		{
			Name: "andresen", Summary: "Andresen's exact valve circles",
			Examples: []string{"mill.toml", "mill.toml --simplified --sketch", "--lambda 1/4 --angle 60"},
			Needs:    enginefile.NeedValve | enginefile.NeedValveRod, Flags: FlagLambda | FlagAngle | FlagValveViews,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				if in.Analysis == nil {
					return diagram.PistonCircles(kinematics.Crank{Lambda: s.lambda()}, s.Angle, s.Options)
				}
				return diagram.Andresen(in.Analysis, diagram.AndresenOptions{
					Options: s.Options, NoUnrolled: s.NoUnrolled, Simplified: s.Simplified, Sketch: s.Sketch,
				})
			},
		},
		{
			Name: "zeuner", Summary: "Zeuner's valve diagram, with its error",
			Examples: []string{"mill.toml --compare"},
			Needs:    enginefile.NeedValve, Flags: FlagCompareExact,
			draw: func(in Input, s Settings) (*diagram.Figure, error) {
				return diagram.Zeuner(in.Analysis, diagram.ZeunerOptions{Options: s.Options, Compare: s.CompareExact})
			},
		},
		{
			Name: "reuleaux", Summary: "Reuleaux's valve diagram, with its error",
			Examples: []string{"model.toml"},
			Needs:    enginefile.NeedValve,
			draw:     func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Reuleaux(in.Analysis, s.Options) },
		},
		{
			Name: "ellipse", Summary: "The valve's displacement against the piston's travel",
			Examples: []string{"model.toml"},
			Needs:    enginefile.NeedValve,
			draw:     func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Ellipse(in.Analysis, s.Options) },
		},
	}
}
