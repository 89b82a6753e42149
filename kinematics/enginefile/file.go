// Package enginefile reads engine files: TOML with quantities as people type
// them, changed by --set, together with the measured cards that they name.
// Every fault in them is an *Error that says where it is and what to write.
package enginefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
	"github.com/crankplot/crankplot/kinematics/units"
)

// File is an engine file that has been read. It may describe only a part of an
// engine: see Lacks. Its methods may be used from several goroutines.
type File struct {
	Name   string // the Source's
	Engine engine.Engine
	// Units is the system in which the bore is written, or else the stroke
	// or the eccentricity.
	Units     units.System
	CardFiles []string // the names as written

	document  *document
	cylinders []*node
	cards     [][]cardfile.Card // for each cylinder
	warnings  []keyWarning
}

// Parse reads an engine file with its cards. Each of the sets is KEY=VALUE.
func Parse(src Source, sets []string) (*File, error) {
	if err := src.checkSize(); err != nil {
		return nil, err
	}
	f := &File{Name: src.Name}
	if err := f.read(src, sets); err != nil {
		err.File = cmp.Or(err.File, src.Name)
		return nil, err
	}
	return f, nil
}

func (f *File) read(src Source, sets []string) (err *Error) {
	if f.document, err = parseDocument(textfile.Decode(src.Text)); err != nil {
		return err
	}
	root := f.document.root
	if err := checkKeys(root, schema, ""); err != nil {
		return err
	}
	for _, set := range sets {
		if err := f.document.apply(set); err != nil {
			return err
		}
		if err := checkKeys(root, schema, ""); err != nil {
			return err
		}
	}
	if len(root.children) == 0 {
		return &Error{Reason: "it describes no engine: `crankplot example mill` prints a file to start from"}
	}
	if f.cylinders = root.child("cylinder").items(); len(f.cylinders) == 0 {
		f.cylinders = []*node{nil}
	}
	if len(f.cylinders) > engine.MaxCylinders {
		return faultAt(f.cylinders[engine.MaxCylinders], "cylinder", fmt.Sprintf("an engine may have at most %d cylinders", engine.MaxCylinders))
	}

	d := &decoder{}
	f.Engine = readEngine(table{d, root, ""})
	for i := range f.cylinders {
		f.Engine.Cylinders = append(f.Engine.Cylinders, readCylinder(f.cylinder(d, i)))
	}
	if d.err != nil {
		return d.err
	}
	if err := f.Engine.Check(); err != nil {
		return f.locate(err)
	}
	f.readCards(d, src)
	f.Units, f.warnings = f.system(), d.warnings
	return d.err
}

func (f *File) cylinder(d *decoder, index int) table {
	return table{d, f.cylinders[index], cylinderPath(index, len(f.cylinders))}
}

func readEngine(top table) engine.Engine {
	e := engine.Engine{Name: top.get("name").name(), Speed: top.get("speed").positive(units.RotarySpeed)}
	if v := top.get("atmosphere"); v.node != nil {
		number, unit := v.pressure()
		if unit.Reference == pressure.Gauge || unit.Reference == pressure.Vacuum {
			v.refuse(`the atmosphere is an absolute pressure, as in "1.013 bar"`)
		}
		e.Atmosphere = v.aboveZero(number * unit.Factor)
	}
	top.atmosphere = cmp.Or(e.Atmosphere, engine.StandardAtmosphere)

	t := top.table("flywheel")
	t.either("speed_fluctuation", "inertia", "each follows from the other")
	if t.node != nil && !t.has("inertia") && !t.has("speed_fluctuation") {
		t.missing("speed_fluctuation", `[flywheel] needs speed_fluctuation, as in "1/50", or inertia, as in "500 kg m2"`)
	}
	e.Flywheel = engine.Flywheel{
		SpeedFluctuation: t.get("speed_fluctuation").positiveShare(),
		Inertia:          t.get("inertia").positive(units.Inertia),
		RadiusOfGyration: t.get("radius_of_gyration").positive(units.Length),
	}
	return e
}

// system returns the system of the first of the main dimensions.
func (f *File) system() units.System {
	c := f.cylinders[0]
	n := cmp.Or(c.child("bore"), c.child("stroke"), c.child("valve").child("eccentricity"),
		c.child("valve").child("travel"), c.child("connecting_rod").child("length"))
	if n != nil {
		if _, unit, _ := units.Parse(n.text, units.Length); slices.Contains([]string{"in", "ft", "thou"}, unit.Symbol) {
			return units.Imperial
		}
	}
	return units.SI
}

// Analyze computes what the file's data allow. A dimension that cannot be as
// it is written gives an *Error.
func (f *File) Analyze(m kinematics.Model) (*engine.Analysis, error) {
	a, err := engine.Analyze(f.Engine, m)
	if input := (*kinematics.InputError)(nil); errors.As(err, &input) {
		return nil, f.locate(err)
	}
	return a, err
}

// standIns names the key that a file may have in place of the one that the
// core speaks of.
var standIns = map[string]string{"eccentricity": "travel", "clearance": "compression_ratio", "steam_lap": "cutoff", "advance": "lead"}

// locate finds the place in the file that an error of the core is about.
func (f *File) locate(err error) *Error {
	var input *kinematics.InputError
	if !errors.As(err, &input) {
		return &Error{File: f.Name, Reason: err.Error(), cause: err}
	}
	t := table{node: f.document.root}
	if input.Cylinder > 0 && input.Cylinder <= len(f.cylinders) {
		t = f.cylinder(nil, input.Cylinder-1)
	}
	nearest := t.node
	for part := range strings.SplitSeq(input.Key, ".") {
		if (part == "head" || part == "crank") && (t.node == nil || t.node.kind != tableKind) {
			break
		}
		if !t.has(part) && t.has(standIns[part]) {
			part = standIns[part]
		}
		t = t.table(part)
		nearest = cmp.Or(t.node, nearest)
	}
	e := faultAt(nearest, t.path, input.Reason)
	if t.node == nil {
		e.Value = ""
	}
	e.File, e.cause = f.Name, err
	return e
}
