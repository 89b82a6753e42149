package indicator

// Reading says how the measured card of one end was read from its file.
type Reading struct {
	End   string `json:"end"` // "head" or "crank"
	File  string `json:"file"`
	Sheet string `json:"sheet,omitempty"`
	// Mirrored says that this is the other end's card.
	Mirrored bool `json:"mirrored"`

	Against         string   `json:"against"`
	XColumn         Column   `json:"x_column"`
	XUnit           string   `json:"x_unit,omitempty"`
	XStep           float64  `json:"x_step,omitempty"` // one count, in XUnit
	PressureColumns []Column `json:"pressure_columns"`
	PressureUnit    string   `json:"pressure_unit"` // a length, with a spring
	Spring          float64  `json:"spring_Pa_m,omitempty"`
	Reference       string   `json:"reference"`
	// ReferenceAssumed says that neither the header nor a key gives it.
	ReferenceAssumed bool `json:"reference_assumed"`

	Cycle      float64 `json:"cycle_deg"`
	DeadCentre float64 `json:"dead_centre_deg,omitempty"`
	TravelFrom string  `json:"travel_from,omitempty"`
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

// Column is a column by its name in the header, or by its number from 1.
type Column struct {
	Name   string `json:"name,omitempty"`
	Number int    `json:"number"`
}
