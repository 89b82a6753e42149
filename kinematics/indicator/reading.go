package indicator

// Reading says how the card of one end was read from a file. Package cardfile fills
// it in, and the report and the page show it.
type Reading struct {
	End   string `json:"end"` // "head" or "crank"
	File  string `json:"file"`
	Sheet string `json:"sheet,omitempty"`
	// Mirrored says that this is the other end's card.
	Mirrored bool `json:"mirrored"`

	Against         Abscissa `json:"against"`
	XColumn         Column   `json:"x_column"` // number 0 where the rows are counted
	XUnit           string   `json:"x_unit,omitempty"`
	XStep           float64  `json:"x_step,omitempty"` // one count, in XUnit
	PressureColumns []Column `json:"pressure_columns"`
	PressureUnit    string   `json:"pressure_unit"` // a length, with a spring
	Spring          float64  `json:"spring_Pa_m,omitempty"`
	Reference       string   `json:"reference"` // "absolute", "gauge" or "vacuum"
	// ReferenceAssumed says that neither the header nor a key gives it.
	ReferenceAssumed bool `json:"reference_assumed"`

	// Gain is that of a sensor, in Pa for the signal's unit in PressureUnit.
	Gain float64 `json:"gain_Pa,omitempty"`
	// Each cycle is shifted to have PegPressure about PegAngle.
	PegPressure float64 `json:"peg_pressure_Pa,omitempty"`
	PegAngle    float64 `json:"peg_angle_deg,omitempty"`

	Step float64 `json:"step_deg,omitempty"` // from row to row
	// A pulse in MarkColumn rises at MarkAngle. For a wheel with Teeth, such as
	// "60-2", it is the first after the gap. Speed is the mean that the pulses or
	// the step give, if the file tells the time.
	MarkColumn Column  `json:"mark_column,omitzero"`
	MarkAngle  float64 `json:"mark_angle_deg,omitempty"`
	Teeth      string  `json:"teeth,omitempty"`
	Speed      float64 `json:"speed_rad_s,omitempty"`
	// GasExchange replaces what is not recorded, between two angles after firing.
	GasExchange float64 `json:"gas_exchange_Pa,omitempty"`
	FilledFrom  float64 `json:"filled_from_deg,omitempty"`
	FilledTo    float64 `json:"filled_to_deg,omitempty"`

	Cycle      float64 `json:"cycle_deg"`
	DeadCentre float64 `json:"dead_centre_deg,omitempty"`
	TravelFrom Origin  `json:"travel_from,omitempty"`
	// Reversed says that the rows were taken from last to first, Unzipped that
	// they were sorted by travel and split into two branches, and Joined that
	// two branches were joined.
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
	ByTime   Abscissa = "time" // with a pulse in each turn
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
