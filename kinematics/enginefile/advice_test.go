package enginefile

import (
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestAnUnevenSpeedNamesItsRemedyAndLeavesThePower(t *testing.T) {
	uneven, even := analysis(t, example(t, "mill", "flywheel.speed_fluctuation=1/4")), analysis(t, example(t, "mill"))
	near(t, "mean torque", uneven.Effort.MeanTorque, even.Effort.MeanTorque, 1e-12)
	var said string
	for _, n := range uneven.Notes {
		said += words.Plain(n.Text(nil, units.SI))
	}
	if !strings.Contains(said, "power at this mean speed are not affected") ||
		!strings.Contains(said, "smaller speed_fluctuation") {
		t.Error(said)
	}
}
