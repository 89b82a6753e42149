package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/live"
)

const defaultPort = 8889

func serveCommand() *cobra.Command {
	var (
		f    flags
		port uint16
	)
	cmd := &cobra.Command{
		Use: "serve [ENGINE]", Short: "Serve the live page: move a slider, and every diagram follows",
		Long: `Serve the live page on 127.0.0.1, and print its address. It shows the built-in
examples and ENGINE, which is read again whenever it is saved. The flags give
the values that the page starts with. Ctrl-C stops it.`,
		Example: "  crankplot serve\n  crankplot serve mill.toml --port 0 --lang de --units technical",
	}
	takesEngine(cmd, false)
	cmd.Flags().Uint16Var(&port, "port", defaultPort, "`PORT` to listen on, or 0 for any free one")
	f.addEngineFlags(cmd)
	f.addWordFlags(cmd)
	f.addThemeFlag(cmd)
	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		config, err := f.liveConfig(cmd, args)
		if err != nil {
			return err
		}
		server, err := live.New(config)
		if err != nil {
			return err
		}
		listener, err := live.Listen(port)
		if err != nil {
			return err
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		tell(cmd, "http://"+listener.Addr().String()+"/")
		tell(cmd, "Open this address in a browser. Ctrl-C stops the page.")
		return server.Serve(ctx, listener)
	})
	return cmd
}

// liveConfig reads the flags, and the engine if one is named.
func (f *flags) liveConfig(cmd *cobra.Command, args []string) (live.Config, error) {
	if err := f.read(cmd); err != nil {
		return live.Config{}, err
	}
	c := live.Config{Sets: f.sets, Model: f.model, Theme: f.Theme, Language: f.Language}
	if cmd.Flags().Changed("units") {
		c.Units = f.Units.String()
	}
	if f.languageFile() {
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
