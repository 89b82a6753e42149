// Cranklicences writes the licences of all that is built into crankplot, for the
// archives of a release. Its argument is the file to write.
package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/crankplot/crankplot/cmd/internal/licences"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go run ./cmd/cranklicences FILE")
		os.Exit(2)
	}
	if err := writeLicenceFile(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "cranklicences:", err)
		os.Exit(1)
	}
}

// writeLicenceFile writes the licences of all that crankplot contains on Linux, macOS and Windows into one file.
func writeLicenceFile(path string) error {
	const commandImportPath = "github.com/crankplot/crankplot/cmd/crankplot"
	text, err := licences.Gather(commandImportPath, "linux/amd64", "darwin/arm64", "windows/amd64")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o666)
}
