package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// maxTunedDimensions is the greatest number of a link motion's lengths and angles that the command "tune" may vary at
// once. Its search cannot optimise more of them well.
const maxTunedDimensions = 6

// tuneCommand returns the command "tune", which adjusts a link motion for equal cut-offs at both ends of the
// cylinder.
func tuneCommand() *cobra.Command {
	var f flags
	cmd := &cobra.Command{
		Use: "tune ENGINE KEY...", Short: "Vary a link motion's dimensions for the most equal cut-offs",
		Long: `Tune varies the named lengths or angles of a link motion until the two ends cut
off most equally and have equal leads. It does not make back gear worse, and it
leaves a dimension as it is if a change would gain next to nothing. It prints the
gear before and after, and the --set flags. It writes no file.`,
		Example: "  crankplot tune stephenson.toml suspension_setback\n" +
			"  crankplot tune walschaerts.toml rod_length tail_pin.x valve_offset",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 1+maxTunedDimensions {
				return fmt.Errorf("name at most %d dimensions at a time", maxTunedDimensions)
			} else if len(args) < 2 {
				return errors.New("give an engine file and the dimensions to vary, as in: tune engine.toml suspension_setback")
			}
			return nil
		},
	}
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	f.addUnitAndLanguageFlags(cmd)
	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) error {
		t, err := f.startTask(cmd, args[:1], engine.DataCrank)
		if err != nil {
			return err
		}
		return t.tune(args[1:])
	})
	return cmd
}

// tune optimises the link motion's dimensions that the given keys of the engine file name, such as "rod_length". It
// prints the cut-offs and leads before and after the change.
func (t *task) tune(keys []string) error {
	cylinder, file := cmp.Or(t.Cylinder, 1), t.input.File
	changes, err := file.Tune(cylinder, keys...)
	if err != nil {
		return err
	}
	// The tuned gear is computed from the very --set flags that are printed. The file's indicator card and its notch
	// (the position of the reversing lever) or cut-off are removed, because only the tuned notches are compared.
	var overrides []string
	for _, c := range changes {
		overrides = append(overrides, c.Set)
	}
	valveKeyPrefix := fmt.Sprintf("cylinder.%d.valve.", cylinder)
	overrides = append(overrides, "cylinder.card=", valveKeyPrefix+"cutoff=", valveKeyPrefix+"notch=")
	tuned, err := catalog.Load(enginefile.Source{Name: file.Name, Text: file.Text()}, overrides, t.model)
	if err != nil {
		return err
	}
	before, err := t.input.Analysis.Trains[cylinder-1].Evenness()
	if err != nil {
		return err
	}
	after, err := tuned.Analysis.Trains[cylinder-1].Evenness()
	if err != nil {
		return err
	}
	if err := t.newReport().WriteTuning(t.cmd.OutOrStdout(), changes, before, after); err != nil {
		return fmt.Errorf("cannot write the result: %w", err)
	}
	return nil
}
