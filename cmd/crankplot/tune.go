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

// maxTunedDimensions is as many dimensions as a search moves well together.
const maxTunedDimensions = 6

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
	f.addWordFlags(cmd)
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		t, err := f.startTask(cmd, args[:1], engine.DataCrank)
		if err != nil {
			return err
		}
		return t.tune(args[1:])
	})
	return cmd
}

func (t *task) tune(keys []string) error {
	n, file := cmp.Or(t.Cylinder, 1), t.input.File
	changes, err := file.Tune(n, keys...)
	if err != nil {
		return err
	}
	// What is shown as "after" is what the printed flags give. It needs no card,
	// and no notch but the tuned ones.
	var sets []string
	for _, c := range changes {
		sets = append(sets, c.Set)
	}
	valve := fmt.Sprintf("cylinder.%d.valve.", n)
	sets = append(sets, "cylinder.card=", valve+"cutoff=", valve+"notch=")
	tuned, err := catalog.Load(enginefile.Source{Name: file.Name, Text: file.Text()}, sets, t.model)
	if err != nil {
		return err
	}
	before, err := t.input.Analysis.Trains[n-1].Evenness()
	if err != nil {
		return err
	}
	after, err := tuned.Analysis.Trains[n-1].Evenness()
	if err != nil {
		return err
	}
	if err := t.report().WriteTuning(t.cmd.OutOrStdout(), changes, before, after); err != nil {
		return fmt.Errorf("cannot write the result: %w", err)
	}
	return nil
}
