package handout

import (
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// rows gathers a table of dimensions. Each row joins those that belong together.
type rows struct {
	*handout
	train *engine.Train
	list  [][]string
}

// item is a dimension, which is left out if it has no value.
type item struct{ name, value string }

func (r *rows) add(items ...item) {
	var names, values []string
	for _, it := range items {
		if it.value != "" {
			names, values = append(names, r.say("data."+it.name)), append(values, it.value)
		}
	}
	if len(names) > 0 {
		name := []rune(strings.Join(names, "; "))
		r.list = append(r.list, []string{strings.ToUpper(string(name[:1])) + string(name[1:]), strings.Join(values, "; ")})
	}
}

func (r *rows) size(name string, d units.Dimension, v float64) item {
	if v == 0 {
		return item{}
	}
	return item{name, r.given(d, v)}
}

// pair is a dimension of the two ends, given once if they agree.
func (r *rows) pair(name string, v kinematics.Ends[float64], printed func(float64) string) item {
	if v.Head == v.Crank || r.train.SingleActing {
		return item{name, printed(v.Head)}
	}
	return item{name, r.say("data.ends", printed(v.Head), printed(v.Crank))}
}

func (r *rows) shares(name string, v kinematics.Ends[float64]) item {
	if v == (kinematics.Ends[float64]{}) {
		return item{}
	}
	return r.pair(name, v, func(share float64) string { return r.Language.Short(100*share) + "\u00a0%" })
}

func (r *rows) length(v float64) string { return r.given(units.Length, v) }

// dataTables adds the engine's dimensions, in a table for each kind of cylinder.
func (h *handout) dataTables() {
	a := h.Report.Analysis
	for i, t := range a.Trains {
		if h.Cylinder != 0 && h.Cylinder != i+1 && (h.Worksheet || h.Answers) {
			continue
		}
		r := &rows{handout: h, train: t}
		if i == 0 || h.Worksheet || h.Answers {
			r.add(r.size("speed", units.RotarySpeed, a.Engine.Speed))
		}
		r.machine()
		r.pressure()
		r.valves()
		var head []string
		if len(a.Trains) > 1 {
			head = []string{h.trainName(h.say("report.only_cylinder"), i+1)}
		}
		h.doc.Table(head, r.list)
	}
}

func (r *rows) machine() {
	t := r.train
	acting, lying := "data.double", "data.horizontal"
	if t.SingleActing {
		acting = "data.single"
	}
	if t.Vertical {
		lying = "data.vertical"
	}
	var cranks []string
	for _, crank := range t.Cranks {
		if r.Report.Analysis.CylinderCount() > 1 {
			cranks = append(cranks, r.given(units.Angle, crank.Degrees()))
		}
	}
	r.add(item{"kind", r.say(lying) + ", " + r.say(acting)}, item{"cranks", strings.Join(cranks, ", ")})
	r.add(r.size("bore", units.Length, t.Bore), r.size("stroke", units.Length, t.Stroke), r.size("rod", units.Length, t.Rod.Length))
	r.add(r.size("piston_rod", units.Length, t.PistonRod), r.size("tail_rod", units.Length, t.TailRod), r.shares("clearance", t.Clearance))
	mass := item{}
	if t.Knows(engine.DataMass) {
		mass = item{"mass", r.given(units.Mass, t.Mass())}
	}
	r.add(mass, r.size("friction", units.Force, t.Friction))
}

func (r *rows) pressure() {
	if s := r.train.Steam; s != nil {
		r.add(r.size("admission", units.Pressure, s.Admission), r.size("exhaust", units.Pressure, s.Exhaust))
		r.add(r.shares("cutoff", s.Cutoff), r.shares("release", s.Release), r.shares("compression", s.Compression))
	}
	if p := r.train.Pump; p != nil {
		r.add(r.size("suction", units.Pressure, p.Suction), r.size("delivery", units.Pressure, p.Delivery))
	}
}

func (r *rows) valves() {
	v := r.train.Valve
	if v == nil {
		return
	}
	r.add(r.size("eccentricity", units.Length, v.Radius), r.size("valve_rod", units.Length, v.RodLength),
		item{"advance", r.given(units.Angle, v.Advance.Degrees())})
	r.add(r.pair("steam_lap", v.SteamLap, r.length))
	r.add(r.pair("exhaust_lap", v.ExhaustLap, r.length))
	side := "data.outside"
	if v.Inside {
		side = "data.inside"
	}
	r.add(r.size("port", units.Length, v.PortWidth), item{"valve_admission", r.say(side)})
	if x := r.train.Rider; x != nil {
		r.add(r.size("expansion", units.Length, x.Radius), r.size("expansion_rod", units.Length, x.RodLength),
			item{"expansion_advance", r.given(units.Angle, x.Advance.Degrees())})
	}
}
