package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

func reportCommand() *cobra.Command {
	var (
		f      flags
		asJSON bool
	)
	cmd := &cobra.Command{
		Use: "report ENGINE", Short: "Give the results in words and numbers",
		Example: "  crankplot report mill.toml --units technical --lang de\n  crankplot report mill.toml --json",
	}
	takesEngine(cmd, true)
	cmd.Flags().BoolVar(&asJSON, "json", false, "JSON, in SI and unrounded")
	f.addEngineFlags(cmd)
	f.addWordFlags(cmd)
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		t, err := f.start(cmd, args, engine.DataForces)
		if err != nil {
			return err
		}
		write := t.report().WriteText
		if asJSON {
			write = t.report().WriteJSON
		}
		if err := write(cmd.OutOrStdout()); err != nil {
			return fmt.Errorf("cannot write the report: %w", err)
		}
		t.noteMissingForces()
		return nil
	})
	return cmd
}

// noteMissingForces says why results that depend on the forces are left out.
func (t *task) noteMissingForces() {
	if keys := t.input.Missing(engine.DataForces, 0); len(keys) > 0 {
		tell(t.cmd, "note: the forces are left out; they need "+strings.Join(keys, ", "))
	}
}

func tableCommand() *cobra.Command {
	var (
		f    flags
		step string
	)
	cmd := &cobra.Command{
		Use: "table ENGINE", Short: "Give motion and forces at each crank angle, as CSV in SI",
		Example: "  crankplot table mill.toml --step 15\n  crankplot table compound.toml --cylinder 2 > lp.csv",
	}
	takesEngine(cmd, true)
	cmd.Flags().StringVar(&step, "step", "1", "`DEGREES` between the rows")
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		degrees, _, err := units.Parse(step, units.Angle)
		if err != nil {
			return fmt.Errorf("--step %s: %w", step, err)
		}
		t, err := f.start(cmd, args, engine.DataMotion)
		if err != nil {
			return err
		}
		if err := t.report().WriteTable(cmd.OutOrStdout(), f.Cylinder, degrees); err != nil {
			return err
		}
		t.warn(engine.DataForces)
		t.noteMissingForces()
		return nil
	})
	return cmd
}
