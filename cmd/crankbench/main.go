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
	if err := run(os.Stdout, *runs, *keep); err != nil {
		fmt.Fprintln(os.Stderr, "crankbench:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, runs int, dir string) (err error) {
	if dir == "" {
		dir, err = os.MkdirTemp("", "crankbench")
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	b, err := prepare(dir)
	if err != nil {
		return err
	}
	programs := []program{b.crankplot()}
	for _, find := range []func() (program, error){b.gnuplot, b.matplotlib} {
		if rival, err := find(); err != nil {
			fmt.Fprintln(os.Stderr, "crankbench:", err)
		} else {
			programs = append(programs, rival)
		}
	}
	results, err := timePrograms(programs, runs, b.measure)
	if err != nil {
		return err
	}
	_, err = io.WriteString(out, report(programs, results)+"\n"+describeConditions(programs, runs, b.width, b.height))
	return err
}
