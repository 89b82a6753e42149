package enginefile

import (
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestTheCranksForOnePinEndTheWarning(t *testing.T) {
	for _, c := range []struct{ banks, cranks, want string }{
		{"[0, 60]", "[0, 0]", "[0, 60]"},
		{"[-45, 45]", "[0, 360]", "[0, 450]"},
		{"[0, 90, 0, 90]", "[0, 0, 180, 180]", "[0, 90, 180, 270]"},
	} {
		text := "[cylinder]\nbanks = " + c.banks + "\ncranks = "
		if got := doubts(parse(t, text+c.cranks)); !strings.Contains(got, "write cranks = "+c.want) {
			t.Errorf("%v: %s", c, got)
		}
		if got := doubts(parse(t, text+c.want)); got != "" {
			t.Errorf("%v: still warns: %s", c, got)
		}
	}
}

func TestAnUnevenSpeedNamesItsRemedyAndLeavesThePower(t *testing.T) {
	uneven, even := analysis(t, example(t, "mill", "flywheel.speed_fluctuation=1/4")), analysis(t, example(t, "mill"))
	near(t, "mean torque", uneven.Effort.MeanTorque, even.Effort.MeanTorque, 1e-12)
	var said string
	for _, n := range uneven.Notes {
		said += words.Plain(n.Text(nil, units.SI))
	}
	if !strings.Contains(said, "power at this mean speed are not affected") || !strings.Contains(said, "smaller speed_fluctuation") {
		t.Error(said)
	}
}
