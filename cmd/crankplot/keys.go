package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// keysCommand returns the command "keys", which lists the keys of an engine file.
func keysCommand() *cobra.Command {
	t := &task{flags: &flags{}}
	cmd := &cobra.Command{Use: "keys", Short: "List every key of an engine file, as Markdown", Args: cobra.NoArgs}
	cmd.Flags().StringVarP(&t.outputPath, "output", "o", "-", "`FILE` to write")
	cmd.RunE = markRunErrors(func(cmd *cobra.Command, _ []string) error {
		t.cmd = cmd
		var page bytes.Buffer
		page.WriteString(keysPreface)
		writeKeys(&page, "", enginefile.Keys())
		return t.writeOutput(t.outputPath, page.Bytes())
	})
	return cmd
}

// keysPreface is the Markdown that comes before the first table of keys.
const keysPreface = "# The keys of an engine file\n\n" +
	"`crankplot keys` prints this list. [The engine file](engine-file.md) says how to write the values. " +
	"A key marked † takes\n" +
	"one value for both ends of the cylinder, or `{ head = …, crank = … }`. " +
	"The head end is the one away from the shaft.\n" +
	"Angles count from its dead centre, in the sense of rotation. The [glossary](glossary.md) explains terms\n" +
	"such as lap, lead, die, notch and throw.\n\n## Top of the file\n"

// writeKeys writes a Markdown table of the keys, and then a section for each key that is itself a TOML table. The
// prefix is the dotted name of the table that holds the keys, such as "cylinder.".
func writeKeys(page *bytes.Buffer, prefix string, keys []enginefile.Key) {
	page.WriteString("\n| key | meaning | default |\n| --- | --- | --- |\n")
	for _, k := range keys {
		if k.Example == "" { // it can only be a table
			continue
		}
		name, meaning, defaultValue := "`"+k.Name+" = "+k.Example+"`", k.Help, k.Default
		if k.PerEnd {
			name += " †"
		}
		if len(k.Choices) > 0 {
			meaning = `"` + strings.Join(k.Choices, `", "`) + `": ` + meaning
		}
		if k.Needed {
			defaultValue = strings.Join(append([]string{"needed"}, k.Displaces...), ", or ")
		}
		fmt.Fprintf(page, "| %s | %s | %s |\n", name, meaning, defaultValue)
	}
	for _, k := range keys {
		if k.Keys != nil && k.Help != "" { // a table without help repeats the keys above it
			fmt.Fprintf(page, "\n## `[%s]`\n\n%s%s.\n", prefix+k.Name, strings.ToUpper(k.Help[:1]), k.Help[1:])
			writeKeys(page, prefix+k.Name+".", k.Keys)
		}
	}
}
