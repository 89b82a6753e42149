package enginefile

import (
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func readEccentric(t table) valve.Eccentric {
	t.either("eccentricity", "travel", "the travel is twice the eccentricity")
	if !t.has("eccentricity") && !t.has("travel") {
		t.missing("eccentricity", `a valve needs eccentricity, as in "40 mm", or travel, which is twice that`)
	}
	e := valve.Eccentric{
		Radius:    t.get("eccentricity").positive(units.Length) + t.get("travel").positive(units.Length)/2,
		RodLength: t.get("rod_length").length(),
		Advance:   t.get("advance").angle(),
	}
	if t.has("rod_length") && e.RodLength == 0 {
		t.get("rod_length").refuse("it must be more than zero: leave rod_length out for an infinitely long rod")
	}
	return e
}

func readValve(t table, single bool) (*valve.Slide, *valve.Demand) {
	if t.node == nil {
		return nil, nil
	}
	v := &valve.Slide{
		Eccentric:   readEccentric(t),
		ExhaustLap:  t.get("exhaust_lap").ends(endRule{optional: true, headOnly: single}, value.length),
		PortWidth:   t.get("port_width").positive(units.Length),
		PortSpacing: t.get("port_spacing").positive(units.Length),
		Inside:      t.get("admission").choice("outside", "inside") == "inside",
	}
	for _, given := range []string{"advance", "steam_lap"} {
		for _, wanted := range []string{"cutoff", "lead"} {
			t.either(given, wanted, "a valve has either advance and steam_lap, or the cutoff and lead to design them for")
		}
	}
	if t.has("cutoff") || t.has("lead") {
		return v, &valve.Demand{
			Cutoff: t.need("cutoff", `"70 %", to design the valve for it`).ends(endRule{headOnly: single}, value.positiveShare),
			Lead:   t.need("lead", `"3 mm", to design the valve for its cutoff`).length(),
		}
	}
	t.need("advance", `"30°"`)
	v.SteamLap = t.need("steam_lap", `"20 mm"`).ends(endRule{headOnly: single}, value.length)
	return v, nil
}

func readExpansion(t table, single bool) *valve.Expansion {
	if t.node == nil {
		return nil
	}
	x := &valve.Expansion{
		Eccentric: readEccentric(t),
		Cutoff:    t.get("cutoff").ends(endRule{headOnly: single}, value.positiveShare),
		Gap:       t.get("gap").ends(endRule{headOnly: single}, value.length),
	}
	t.need("advance", `"90°"`)
	t.either("cutoff", "gap", "each follows from the other")
	if !t.has("cutoff") && !t.has("gap") {
		t.missing("cutoff", `an expansion valve needs cutoff, as in "1/3", or gap, as in "20 mm"`)
	}
	return x
}
