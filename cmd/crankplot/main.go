// Crankplot draws the diagrams of the crank mechanism from an engine's
// dimensions and its indicator cards. Run "crankplot help" for its commands.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
)

// The exit codes.
const (
	exitFailure = 1 // the input is bad, or a file cannot be written
	exitUsage   = 2 // the command line is wrong
)

func main() {
	postponeGarbageCollection()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// postponeGarbageCollection lets the heap grow to 16 MB instead of 4 MB before
// the first collection, so that one figure is drawn without any. After that
// collection the usual setting holds again, which keeps a long run's memory low.
func postponeGarbageCollection() {
	// initialGCPercent is the GOGC setting until the first collection. It is four times the usual one.
	const initialGCPercent = 400
	if os.Getenv("GOGC") != "" {
		return
	}
	usualPercent := debug.SetGCPercent(initialGCPercent)
	garbage := new(*int) // the first collection frees it, and so runs the cleanup
	runtime.AddCleanup(garbage, func(percent int) { debug.SetGCPercent(percent) }, usualPercent)
}

// usageError marks an error in the command line itself, whatever the files hold. It leads to exitUsage.
type usageError struct{ error }

// runError marks any other error of a command that has started. It leads to exitFailure.
type runError struct{ error }

// markRunErrors wraps a command's work so that each of its errors is a usageError or a runError. That tells them
// from cobra's own errors, which are all about usage.
func markRunErrors(work func(cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := work(cmd, args)
		if err == nil || errors.As(err, &usageError{}) {
			return err
		}
		return runError{err}
	}
}

// run executes a command line, prints any error, and returns the exit code.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	printMessage(root, "crankplot: "+err.Error())
	if errors.As(err, &runError{}) {
		return exitFailure
	}
	printMessage(root, fmt.Sprintf("Run %q for the usage.", cmd.CommandPath()+" --help"))
	return exitUsage
}

// printMessage writes a line to standard error.
func printMessage(cmd *cobra.Command, line string) { cmd.PrintErrln(line) }

// rootCommand returns the command "crankplot" with all its subcommands.
func rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "crankplot",
		Short: "Draw the diagrams of the crank mechanism",
		Long: `Crankplot draws the diagrams of the crank mechanism, ready to print, from an
engine's dimensions and its indicator cards.

ENGINE is a TOML file, or - for standard input. "crankplot example" lists the
built-in engines to start from.`,
		Example: `  crankplot example mill -o mill.toml
  crankplot all mill.toml -o figures --format svg,png
  crankplot tangential mill.toml --set speed=200rpm -o effort.pdf
  crankplot massforce --lambda 1/5
  crankplot report mill.toml`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.PrintErr(cmd.UsageString())
			return usageError{errors.New("give a command")}
		},
	}
	root.AddGroup(&cobra.Group{ID: "diagrams", Title: "Diagrams:"}, &cobra.Group{ID: "tools", Title: "Commands:"})
	for _, entry := range catalog.Entries() {
		cmd := diagramCommand(entry)
		cmd.GroupID = "diagrams"
		root.AddCommand(cmd)
	}
	tools := []*cobra.Command{
		allCommand(), reportCommand(), tableCommand(), tuneCommand(),
		exampleCommand(), keysCommand(), handoutCommand(), serveCommand(),
	}
	for _, cmd := range tools {
		cmd.GroupID = "tools"
		root.AddCommand(cmd)
	}
	root.SetHelpCommand(helpCommand())
	root.SetCompletionCommandGroupID("tools")
	return root
}

// helpCommand returns the command "help". Unlike cobra's own, it treats the name of an unknown command as bad usage.
func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use: "help [COMMAND]", Short: "Explain a command", GroupID: "tools",
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
			return commandNames(cmd.Root()), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err != nil || len(rest) > 0 {
				known := strings.Join(commandNames(cmd.Root()), ", ")
				return fmt.Errorf("there is no help on %q: write %s", strings.Join(args, " "), known)
			}
			topic.InitDefaultHelpFlag()
			topic.InitDefaultVersionFlag()
			return topic.Help()
		},
	}
}

// commandNames returns the names of the subcommands that the help lists.
func commandNames(root *cobra.Command) []string {
	var names []string
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	return names
}

// version returns the module's version, as the Go tool recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
