// Crankbench times crankplot side by side with gnuplot and matplotlib, and
// prints the results as Markdown. Run it from within the repository:
//
//	go run ./cmd/crankbench
//
// It builds crankplot and has it draw the tangential-force diagram of the mill
// engine, from the engine file. The rivals draw a figure of the same size from
// the finished numbers of "crankplot table". Each time is that of a whole
// process.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

func main() {
	runs := flag.Int("runs", 21, "how often to time each program in each format")
	keep := flag.String("keep", "", "a `folder` in which to work and leave the figures")
	flag.Parse()
	if *runs < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := runBenchmark(os.Stdout, *runs, *keep); err != nil {
		fmt.Fprintln(os.Stderr, "crankbench:", err)
		os.Exit(1)
	}
}

// runBenchmark times each program in each format, as often as runs says, and writes the results to out. It works in
// dir, or in a temporary folder if dir is empty.
func runBenchmark(out io.Writer, runs int, dir string) (err error) {
	if dir == "" {
		dir, err = os.MkdirTemp("", "crankbench")
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	space, err := prepareWorkspace(dir)
	if err != nil {
		return err
	}
	programs := []program{space.crankplotProgram()}
	for _, setUp := range []func() (program, error){space.setUpGnuplot, space.setUpMatplotlib} {
		if rival, err := setUp(); err != nil {
			fmt.Fprintln(os.Stderr, "crankbench:", err)
		} else {
			programs = append(programs, rival)
		}
	}
	results, err := timePrograms(programs, runs, space.measure)
	if err != nil {
		return err
	}
	_, err = io.WriteString(out,
		formatResultTable(programs, results)+"\n"+describeConditions(programs, runs, space.width, space.height))
	return err
}
