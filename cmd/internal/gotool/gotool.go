// Package gotool runs the go command, for the programs that build crankplot.
package gotool

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// Run runs the go command, and returns its standard output. The target is the GOOS and GOARCH to build for, written
// as "js/wasm". An empty target leaves both as they are.
func Run(target string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	if system, processor, ok := strings.Cut(target, "/"); ok {
		cmd.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+processor)
	}
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("go %s: %s", args[0], bytes.TrimSpace(exit.Stderr))
	}
	return string(out), err
}
