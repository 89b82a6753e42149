package typeface_test

import (
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

func TestScriptsOfTheSmallestTypeHaveSixPoints(t *testing.T) {
	for _, run := range typeface.Set("T_{h}*x*_{*n*}^{2}", typeface.Regular, 7).Runs {
		if script := run.Drop != 0; (script && (run.Size < 6 || run.Size >= 7)) || (!script && run.Size < 7) {
			t.Errorf("%q has %g pt", run.Text, run.Size)
		}
	}
}
