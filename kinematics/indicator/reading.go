package indicator

// Reading says how the card of one end was read.
type Reading struct {
	End   string `json:"end"` // "head" or "crank"
	File  string `json:"file"`
	Sheet string `json:"sheet,omitempty"`
	// Mirrored says that this is the other end's card.
	Mirrored bool `json:"mirrored"`

	Against         Abscissa `json:"against"`
	XColumn         Column   `json:"x_column"`
	XUnit           string   `json:"x_unit,omitempty"`
	XStep           float64  `json:"x_step,omitempty"` // one count, in XUnit
	PressureColumns []Column `json:"pressure_columns"`
	PressureUnit    string   `json:"pressure_unit"` // a length, with a spring
	Spring          float64  `json:"spring_Pa_m,omitempty"`
	Reference       string   `json:"reference"` // "absolute", "gauge" or "vacuum"
	// ReferenceAssumed says that neither the header nor a key gives it.
	ReferenceAssumed bool `json:"reference_assumed"`

	Cycle      float64 `json:"cycle_deg"`
	DeadCentre float64 `json:"dead_centre_deg,omitempty"`
	TravelFrom Origin  `json:"travel_from,omitempty"`
	// Reversed says that the rows were taken from last to first, Unzipped that
	// they were sorted by travel and parted into two branches, and Joined that
	// two branches of the same direction were joined.
	Joined   bool `json:"joined,omitempty"`
	Reversed bool `json:"reversed,omitempty"`
	Unzipped bool `json:"unzipped,omitempty"`

	RowsUsed int `json:"rows_used"`
	// RowsSkipped counts the rows with an empty cell, and RowsOutside those
	// outside the cycles that are used.
	RowsSkipped int `json:"rows_skipped"`
	RowsOutside int `json:"rows_outside_cycles"`
	// OtherLines counts titles, headers, comments and empty lines.
	OtherLines int `json:"other_lines"`

	Cycles       int     `json:"cycles"` // of which the card is the mean
	CyclesInFile int     `json:"cycles_in_file"`
	UseCycle     int     `json:"use_cycle,omitempty"`
	MeanPressure float64 `json:"mep_Pa"`
	Scatter      float64 `json:"mep_scatter_Pa,omitempty"`
}

// Abscissa is what the pressure is recorded against.
type Abscissa string

// The abscissas of a card.
const (
	ByAngle  Abscissa = "angle"
	ByTravel Abscissa = "travel"
	ByVolume Abscissa = "volume"
)

// Origin is the end from which a card's travel counts.
type Origin string

// The origins.
const (
	FromHead   Origin = "head"
	FromOwnEnd Origin = "own end"
	FromCrank  Origin = "crank"
)

// Column is a column by its name in the header, or by its number from 1.
type Column struct {
	Name   string `json:"name,omitempty"`
	Number int    `json:"number"`
}
