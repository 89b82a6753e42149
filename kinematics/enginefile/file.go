// Package enginefile reads engine files: TOML with quantities as people type
// them, together with the measured cards that they name.
//
// Most programs need only [Load] and [File.Analyze]:
//
//	file, err := enginefile.Load("mill.toml", "speed=200rpm")
//	…
//	analysis, err := file.Analyze(kinematics.Exact)
//
// The analysis has the numbers, in [engine.Analysis.Results]. To draw it, pass it
// to a function of package [github.com/crankplot/crankplot/diagram], and write
// the figure that this returns. [LoadFS] and [Parse] read from other places than
// the disk. [Edit], [Keys], [Read], [Source.PreviewCard], [File.Missing] and [File.Require]
// serve the command and its live page; other programs seldom need them.
//
// A set changes one key, and is written KEY=VALUE, as in "speed=200rpm" or
// "cylinder.steam.cutoff=25%". A file that cannot be read gives its faults
// together, joined in the file's order. Each is an *Error that says where it is
// and what is wrong. Missing keys and impossible dimensions are looked for only
// when every line has been understood.
package enginefile

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
	"github.com/crankplot/crankplot/kinematics/units"
)

// File is an engine file that has been read. It may describe only a part of an
// engine. Its methods may be used from several goroutines.
type File struct {
	// Name is what messages call the file. It is copied from Source.Name.
	Name string
	// Engine is the machine that the file describes, with its cards.
	Engine engine.Engine
	// CardFiles are the names of the card and torque files that it reads, as they are written.
	CardFiles []string

	// document is the file's text and its tree of values, with the changes KEY=VALUE that were given to Parse.
	document *document
}

// Parse reads an engine file, and the files of measured pressure that it names. Each of the sets changes one
// key, and is written KEY=VALUE.
func Parse(src Source, sets []string) (*File, error) {
	if err := src.checkSize(); err != nil {
		return nil, err
	}
	src.Cache = cmp.Or(src.Cache, new(cardfile.Cache))
	if src.Open == nil {
		src.Open = func(string) (fs.File, error) { return nil, fs.ErrNotExist }
	}
	f := &File{Name: src.Name}
	d := &decoder{source: src, file: f, engine: &f.Engine}
	text := textfile.Decode(src.Text)
	if err := notAnEngineFile(src.Name, text); err != nil {
		return nil, f.joinErrors([]*Error{err})
	}
	f.document, d.faults, d.partlyRead = parseLeniently(text)
	if f.document != nil {
		f.read(d, sets)
	}
	if d.partlyRead { // a warning may not be true of the whole file
		return nil, f.joinErrors(d.faults)
	}
	if len(d.faults) > 0 {
		return nil, f.joinErrors(append(d.faults, d.warnings...))
	}
	return f, nil
}

// root returns the top table of the file, as a value that reports its faults to the decoder.
func (f *File) root(d *decoder) value { return value{decoder: d, key: schema, node: f.document.root} }

// read applies the sets, which are changes written KEY=VALUE, and fills in the Engine from the document. The
// decoder collects the faults.
func (f *File) read(d *decoder, sets []string) {
	root := f.root(d)
	if !root.checkKeys() {
		return
	}
	for _, set := range sets {
		if err := f.document.apply(set); err != nil {
			d.faults = append(d.faults, err)
			d.partlyRead = true
		}
		if !root.checkKeys() {
			return
		}
	}
	cylinders := root.cylinders()
	switch {
	case len(root.node.children) == 0 && len(d.faults) == 0:
		d.addFault(&Error{Reason: "it describes no engine: `crankplot example mill` prints a file to start from"})
		return
	case len(cylinders) > engine.MaxCylinders:
		reason := fmt.Sprintf("an engine may have at most %d cylinders", engine.MaxCylinders)
		d.addFault(faultAt(cylinders[engine.MaxCylinders].node, "cylinder", reason))
		return
	}
	d.decimal, d.size = decimalMark(root.node), sizeOfShaft(root.node)
	size := sizeOfCylinder(cylinders[0].node)
	if size.stroke > 0 {
		d.size.bore, d.size.stroke = size.bore, size.stroke
	}
	root.read(engineKeys(&f.Engine))
	f.Engine.Units = systemOf(cylinders[0].node)
	if !root.has("cylinder") && root.has("torque", "load") {
		cylinders = nil
	}
	f.Engine.Cylinders = make([]engine.Cylinder, len(cylinders))
	for i, c := range cylinders {
		d.cylinderNumber, d.cylinder, d.size = i+1, &f.Engine.Cylinders[i], sizeOfCylinder(c.node)
		readCylinder(c)
	}
	dropUnusablePlanes(&f.Engine)
	if !d.partlyRead {
		f.diagnose(d)
	}
}

// diagnose adds to d the faults that package engine finds in the dimensions. If the file has any fault, it also
// adds the missing keys and the faults of the analysis, so that the user can fix them all at once.
func (f *File) diagnose(d *decoder) {
	err := f.Engine.Check()
	if err == nil && len(d.faults) == 0 {
		return
	}
	if err == nil {
		_, err = engine.Analyze(f.Engine, kinematics.Exact)
	}
	root := f.root(d)
	placeEngineFaults(root, err)
	lacks := func(_ int, c value) engine.Data {
		given := c.givenData()
		if given&engine.DataValve != 0 && given&(engine.DataBore|engine.DataPressure) == 0 {
			return 0 // a valve alone is a whole file
		}
		lacks := d.source.Need &^ (root.givenData() | given)
		if len(f.Engine.Cylinders) == 0 {
			return lacks & engine.DataSpeed
		}
		constant := c.node.child("pressure")
		if constant != nil && len(constant.children) == 0 {
			lacks &^= engine.DataBore
		}
		return lacks
	}
	for i, c := range root.cylinders() {
		if c.has("valve") && !c.has("clearance", "compression_ratio") && f.Engine.Cylinders[i].CardsFromValve() {
			clearance := c.get("clearance")
			clearance.reportMissing("the valve's compression needs it: " + clearance.howToWrite())
		}
	}
	for _, v := range missingValues(root, lacks) {
		v.refuseMissing()
	}
}

// systemOf returns the system of units, imperial or SI, in which a cylinder's table gives its bore. Without a
// bore it goes by the stroke, or else by a length of the valve gear or the connecting rod.
func systemOf(c *node) units.System {
	n := cmp.Or(c.descendant("bore"), c.descendant("stroke"), c.descendant("crank_radius"),
		c.descendant("valve.eccentricity"), c.descendant("valve.travel"), c.descendant("connecting_rod.length"))
	if n == nil {
		return units.SI
	}
	text := n.text
	if m, ok := findMark(text); ok {
		text = m.asDecimal
	}
	_, unit, _ := units.Parse(text, units.Length)
	if slices.Contains([]string{"in", "ft", "thou"}, unit.Symbol) {
		return units.Imperial
	}
	return units.SI
}

// Analyze computes what the file's data allow, and adds to the Notes the
// defaults that were taken and that matter. Dimensions that cannot be as they
// are written give errors as Parse does.
func (f *File) Analyze(m kinematics.Model) (*engine.Analysis, error) {
	a, err := engine.Analyze(f.Engine, m)
	if err != nil {
		d := &decoder{}
		placeEngineFaults(f.root(d), err)
		return nil, f.joinErrors(d.faults)
	}
	f.addAssumptions(a)
	return a, nil
}
