package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// notchesEntry describes the command "notches": its help, the data that it needs, and how it draws. A notch is a
// position of the reversing lever.
var notchesEntry = Entry{
	Name: "notches", Summary: "A link motion's cut-off at each position of the reversing lever",
	Examples:   []string{"stephenson.toml", "walschaerts.toml --set cylinder.valve.cutoff=30%"},
	Needs:      engine.DataValve | engine.DataLinkMotion | engine.DataCrank,
	Panels:     []string{"cutoff", "inequality", "exhaust", "opening"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Notches(in.Analysis, s.Options) },
}
