package main

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/inconshreveable/mousetrap"
	"github.com/pkg/browser"
	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/live"
)

// defaultPort is the TCP port on which the interactive web page is served unless --port is given.
const defaultPort = 8889

// startedByDoubleClick says that the program was started from Windows Explorer. Windows has then opened a console
// window for it, and closes that window when the program ends.
var startedByDoubleClick = mousetrap.StartedByExplorer()

// On Windows, a double click serves the page, in place of cobra's notice that
// this is a program for the command line.
func init() {
	cobra.MousetrapHelpText = ""
	if startedByDoubleClick {
		os.Args = append(os.Args[:1:1], doubleClickArguments(os.Args[1:])...)
	}
}

// doubleClickArguments returns the command-line arguments to use when the program is started by a double click, or by
// dropping files on it: "serve --open" with those files. Other arguments, such as those of a Windows shortcut, are
// returned unchanged.
func doubleClickArguments(args []string) []string {
	command := []string{"serve", "--open"}
	if len(args) == 1 && strings.EqualFold(filepath.Ext(args[0]), ".toml") {
		return append(command, args[0])
	}
	for _, path := range args {
		if !filepath.IsAbs(path) { // Windows gives the whole path of what is dropped
			return args
		}
		command = append(command, "--dropped="+path)
	}
	return command
}

// serveCommand returns the command "serve", which serves the interactive web page until it is interrupted.
func serveCommand() *cobra.Command {
	var (
		f       flags
		port    uint16
		open    bool
		dropped []string
	)
	cmd := &cobra.Command{
		Use: "serve [ENGINE]", Short: "Serve the live page: move a slider, and every diagram follows",
		Long: `Serve the live page on 127.0.0.1, and print its address. It shows the built-in
examples and ENGINE, which is read again whenever it is saved. The flags give
the values that the page starts with. Ctrl-C stops it.`,
		Example: "  crankplot serve --open\n  crankplot serve mill.toml --port 0 --lang de --units technical",
	}
	acceptEngineArgument(cmd, false)
	cmd.Flags().Uint16Var(&port, "port", defaultPort, "`PORT` to listen on, or 0 for any free one")
	cmd.Flags().BoolVar(&open, "open", false, "open the page in the browser")
	cmd.Flags().StringArrayVar(&dropped, "dropped", nil, "a `FILE` that was dropped on the program")
	cmd.Flags().Lookup("dropped").Hidden = true
	f.addEngineFlags(cmd)
	f.addUnitAndLanguageFlags(cmd)
	f.addThemeFlag(cmd)
	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) (err error) {
		defer func() {
			if err != nil && startedByDoubleClick {
				printMessage(cmd, fmt.Sprintf("crankplot: %v\nPress Enter to close this window.", err))
				_, _ = fmt.Fscanln(cmd.InOrStdin()) // any answer will do
			}
		}()
		config, err := f.liveConfig(cmd, args)
		if err != nil {
			return err
		}
		for _, path := range dropped {
			if err := config.AddStartFile(path); err != nil {
				return err
			}
		}
		server, err := live.New(config)
		if err != nil {
			return err
		}
		listener, err := live.Listen(port)
		// The browser keeps the user's work under the address, so a double click takes the usual port if it can.
		if err != nil && startedByDoubleClick && !cmd.Flags().Changed("port") {
			listener, err = live.Listen(0)
		}
		if err != nil {
			return err
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		address := "http://" + listener.Addr().String() + "/"
		printMessage(cmd, address)
		if open {
			printMessage(cmd, "The page opens in your browser. Leave this window open while you use it; Ctrl-C stops the page.")
			go openBrowser(cmd, address) // it may wait until the browser is closed
		} else {
			printMessage(cmd, "Open this address in a browser. Ctrl-C stops the page.")
		}
		return server.Serve(ctx, listener)
	})
	return cmd
}

// openBrowser opens the address in the user's browser, and prints a note if that fails.
func openBrowser(cmd *cobra.Command, address string) {
	if err := browser.OpenURL(address); err != nil {
		printMessage(cmd, fmt.Sprintf("note: no browser could be started (%v); open the address above in one", err))
	}
}

// liveConfig returns the configuration of the interactive web page, from the flags and from the engine file if args
// names one.
func (f *flags) liveConfig(cmd *cobra.Command, args []string) (live.Config, error) {
	if err := f.parseTextFlags(cmd); err != nil {
		return live.Config{}, err
	}
	c := live.Config{Sets: f.overrides, Model: f.model, Theme: f.Theme, Language: f.Language}
	if cmd.Flags().Changed("units") {
		c.Units = f.Units.String()
	}
	if f.hasLanguageFile() {
		c.LanguageFile = f.lang
	}
	if len(args) > 0 {
		src, err := readEngine(cmd, args[0])
		if err != nil {
			return c, err
		}
		c.Given, c.Path = &src, args[0]
	}
	return c, nil
}
