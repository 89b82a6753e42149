// Package cardfile reads measured indicator cards.
package cardfile

import (
	"encoding/csv"
	"io/fs"
	"strconv"

	"github.com/crankplot/crankplot/diagram/units"
	"github.com/crankplot/crankplot/diagram/words"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Cache keeps decoded card files.
type Cache struct{}

// Reader reads cards.
type Reader struct {
	Open  func(name string) (fs.File, error)
	Cache *Cache
}

type warning struct{}

// Read reads a loop against travel from a plain CSV that starts at the head end.
func (r Reader) Read(q Request) ([]Card, error) {
	o := q.Ends.Head
	if o == nil || o.Against != Travel || o.Unit.Factor == 0 || r.Open == nil {
		return nil, keyFault("against", `a card needs against = "travel" and a pressure_unit`)
	}
	f, err := r.Open(o.File)
	if err != nil {
		return nil, keyFault("file", "%s", Cause(err))
	}
	defer func() { _ = f.Close() }()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil || len(rows) < 4 || len(rows[0]) != 2 {
		return nil, keyFault("file", "it is not a CSV file of two columns")
	}
	var points []indicator.Sample
	far := 0
	for i, row := range rows[1:] {
		x, errX := strconv.ParseFloat(row[0], 64)
		p, errP := strconv.ParseFloat(row[1], 64)
		if errX != nil || errP != nil {
			return nil, lineFault(i+2, "a cell is not a number")
		}
		if points = append(points, indicator.Sample{X: x, Pressure: o.Unit.Absolute(p, q.Atmosphere)}); x > points[far].X {
			far = i
		}
	}
	m, err := indicator.AgainstTravel(q.Cylinder.Space(kinematics.HeadEnd), [][][]indicator.Sample{{points[:far+1], points[far:]}})
	if err != nil {
		return nil, err
	}
	reading := Reading{End: "head", File: o.File, Against: Travel, Cycle: 360, Cycles: 1, RowsUsed: len(points), MeanPressure: m.MeanPressure()}
	cards := []Card{{Measured: m, Reading: reading}}
	if !q.Cylinder.SingleActing {
		reading.End, reading.Mirrored = "crank", true
		cards = append(cards, Card{End: kinematics.CrankEnd, Measured: m.Mirrored(), Reading: reading})
	}
	return cards, nil
}

// Describe says how the card was read.
func (c Card) Describe(*words.Language, units.System) string { return words.Escape(c.Reading.File) }

// Warnings returns the reader's warnings.
func (c Card) Warnings(*words.Language, units.System) []string { return nil }
