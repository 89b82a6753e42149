package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// reportCommand returns the command "report", which prints an engine's results as text or JSON.
func reportCommand() *cobra.Command {
	var (
		f      flags
		asJSON bool
	)
	cmd := &cobra.Command{
		Use: "report ENGINE", Short: "Give the results in words and numbers",
		Example: "  crankplot report mill.toml --units technical --lang de\n" +
			"  crankplot report mill.toml --angle 60\n" +
			"  crankplot report mill.toml --json",
	}
	acceptEngineArgument(cmd, true)
	cmd.Flags().BoolVar(&asJSON, "json", false, "JSON, in SI and unrounded")
	cmd.Flags().StringVar(&f.angle, "angle", "", "add motion, pressures and forces at the crank `ANGLE`")
	f.addEngineFlags(cmd)
	f.addUnitAndLanguageFlags(cmd)
	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) error {
		t, err := f.startTask(cmd, args, engine.DataForces)
		if err != nil {
			return err
		}
		write := t.newReport().WriteText
		if asJSON {
			write = t.newReport().WriteJSON
		}
		if err := write(cmd.OutOrStdout()); err != nil {
			return fmt.Errorf("cannot write the report: %w", err)
		}
		t.noteMissingForces()
		return nil
	})
	return cmd
}

// noteMissingForces prints a note if the engine file lacks keys that the forces need, to say why these results are left
// out.
func (t *task) noteMissingForces() {
	keys := t.input.Missing(engine.DataForces, 0)
	if len(keys) > 0 {
		printMessage(t.cmd, "note: the forces are left out; they need "+strings.Join(keys, ", "))
	}
}

// tableCommand returns the command "table", which prints the motion and the forces at each crank angle as CSV.
func tableCommand() *cobra.Command {
	var (
		f      flags
		step   string
		system units.System
	)
	cmd := &cobra.Command{
		Use: "table [ENGINE]", Short: "Give motion and forces at each crank angle, as CSV",
		Example: "  crankplot table mill.toml --step 15\n" +
			"  crankplot table compound.toml --cylinder 2 > lp.csv\n" +
			"  crankplot table --lambda 1/5 --step 45",
	}
	acceptEngineArgument(cmd, false)
	cmd.Flags().StringVar(&step, "step", "1", "`DEGREES` between the rows")
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	cmd.Flags().StringVar(&f.lambda, "lambda", "",
		"rod `RATIO` r/l, as 1/5, in place of an engine; the motion is then in units of r and ω")
	addChoiceFlag(cmd, "units", "units (default si)", catalog.StringsOf(units.Systems()), func(word string) (err error) {
		system, err = units.ParseSystem(word)
		return err
	})
	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) error {
		degrees, _, err := units.Parse(step, units.Angle)
		if err != nil {
			return fmt.Errorf("--step %s: %w", step, err)
		}
		if err := f.checkEngineOrLambda(catalog.Entry{Name: "table", Flags: catalog.FlagLambda}, len(args) > 0); err != nil {
			return usageError{err}
		}
		t, err := f.startTask(cmd, args, engine.DataMotion)
		if err != nil {
			return err
		}
		if len(args) == 0 {
			return report.WriteRatioTable(cmd.OutOrStdout(), kinematics.Crank{Lambda: f.Lambdas[0]}, f.model, degrees)
		}
		if err := t.newReport().WriteTable(cmd.OutOrStdout(), f.Cylinder, degrees, system); err != nil {
			return err
		}
		t.printWarnings(engine.DataForces)
		t.noteMissingForces()
		return nil
	})
	return cmd
}
