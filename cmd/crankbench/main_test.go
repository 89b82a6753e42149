package main

import (
	"strings"
	"testing"
	"time"
)

func TestRaceTakesTurnsAndLeavesOutTheFirstRound(t *testing.T) {
	var order string
	times := []time.Duration{900, 40, 10, 70, 20} // of each program's rounds
	results, err := timePrograms(
		[]program{{name: "a"}, {name: "b"}}, 4,
		func(p program, _ outputFormat) (measurement, error) {
			spent := times[len(order)/2%len(times)]
			order += p.name
			return measurement{wallTime: spent, cpuTime: 2 * spent, peakMemory: int64(spent), fileSize: 5}, nil
		})
	if err != nil {
		t.Fatal(err)
	}
	wantOrder := strings.Repeat("ab", len(times)*len(outputFormats))
	if order != wantOrder {
		t.Errorf("ran %s, want %s", order, wantOrder)
	}
	got, want := results[1][1], (measurement{wallTime: 30, cpuTime: 60, peakMemory: 70, fileSize: 5})
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestReportComparesWithTheFirstProgram(t *testing.T) {
	results := make([][]measurement, len(outputFormats))
	const ms = time.Millisecond
	results[0] = []measurement{{5 * ms, 8 * ms, 12e6, 30_000}, {20 * ms, 16 * ms, 0, 41_000}}
	const want = `| format | program | time | share | processor time | share | peak memory | file |
| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |
| SVG | ours | 5.0 ms | 1.00 | 8.0 ms | 1.00 | 12 MB | 30 kB |
|  | theirs | 20.0 ms | 0.25 | 16.0 ms | 0.50 | unknown | 41 kB |
`
	got := formatResultTable([]program{{name: "ours"}, {name: "theirs"}}, results)
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAMissingRivalIsNamedWithItsPackage(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	b := &workspace{dir: t.TempDir()}
	if _, err := b.setUpGnuplot(); err == nil || !strings.Contains(err.Error(), "install gnuplot-nox") {
		t.Errorf("got %v", err)
	}
}

func TestARunWithoutAFigureDoesNotCount(t *testing.T) {
	b := &workspace{dir: t.TempDir()}
	idle := program{name: "idle", commandLine: func(outputFormat, string) []string { return []string{"go", "version"} }}
	if _, err := b.measure(idle, outputFormats[0]); err == nil || !strings.Contains(err.Error(), "idle wrote no figure") {
		t.Errorf("got %v", err)
	}
}

func TestSVGSize(t *testing.T) {
	width, height, err := svgSize(`<svg width="160mm" height="99.5mm"/>`)
	if width != 160 || height != 99.5 || err != nil {
		t.Errorf("got %g × %g, %v", width, height, err)
	}
	if _, _, err := svgSize(`<svg width="600" height="400"/>`); err == nil {
		t.Error("a size in pixels is taken for mm")
	}
}
