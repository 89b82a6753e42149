package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/units"
)

// unitsOfOneQuantity lists the symbols of which a report may use only one.
var unitsOfOneQuantity = []string{
	"mN N kN MN gf kgf tf ozf lbf kip", "g kg t oz lb", "mm m in ft", "µJ mJ J kJ MJ in·ozf in·lbf ft·lbf",
	"N·mm N·m kN·m MN·m ozf·in lbf·in lbf·ft", "mm/s m/s in/s ft/s", "Pa kPa bar", "mW W kW MW",
}

var (
	printedUnit = regexp.MustCompile(`\d[ \x{a0}]([\pL·/²³]+)`)
	// These are rounding noise, a zero with a sign, and the end of a cycle in place of its start.
	falseNumber = regexp.MustCompile(`\b0\.000000\d+|−0(\.0+)?[ °\x{a0}]|\b(360|720)\.0+°`)
	valveLength = regexp.MustCompile(
		`(?m)^ *(Lead|Head-end lead|Greatest port|Travel|Valve’s disp|\w+ opening at)\D*(\d+\.?\d*).(in|mm)`)
)

func TestReportsHaveHonestNumbers(t *testing.T) {
	files, _ := filepath.Glob(example("*"))
	problems, _ := filepath.Glob("testdata/cases/problems/*.toml")
	for _, file := range append(files, problems...) {
		for i, system := range units.Systems() {
			angle := []string{"0", "90", "180"}[i]
			t.Run(filepath.Base(file)+"/"+system.String(), func(t *testing.T) {
				checkNumbers(t, string(crankplot(t, "report", file, "--units", system.String(), "--angle", angle)))
			})
		}
	}
}

func TestTuningHasHonestNumbers(t *testing.T) {
	checkNumbers(t, string(crankplot(t, "tune", example("stephenson"), "suspension_setback", "--units", "imperial")))
}

func TestAPeakAtTheEndOfTheCycleIsAtItsStart(t *testing.T) {
	got := catalog.FormatCycleAngle(nil, 719.98, 720, 1)
	if got != "0.0°" {
		t.Errorf("719.98° is printed as %s", got)
	}
}

func checkNumbers(t *testing.T, report string) {
	t.Helper()
	_, report, _ = strings.Cut(report, "\n") // the title is the user's
	wrong := falseNumber.FindString(report)
	if wrong != "" {
		t.Errorf("the report has %q:\n%s", wrong, report)
	}
	used := map[string]bool{}
	for _, match := range printedUnit.FindAllStringSubmatch(report, -1) {
		used[match[1]] = true
	}
	for _, symbols := range unitsOfOneQuantity {
		found := slices.DeleteFunc(strings.Fields(symbols), func(symbol string) bool { return !used[symbol] })
		if len(found) > 1 {
			t.Errorf("one quantity is given in %q:\n%s", found, report)
		}
	}
	decimals := map[int]bool{}
	for _, match := range valveLength.FindAllStringSubmatch(report, -1) {
		_, fraction, _ := strings.Cut(match[2], ".")
		decimals[len(fraction)] = true
	}
	if len(decimals) > 1 {
		t.Errorf("the valve's lengths differ in their decimals:\n%s", report)
	}
}
