package indicator

// Reading records how the indicator card (the measured pressure) of one end of a cylinder was read from a
// file. Package cardfile fills it in, and the report and the live web page show it.
type Reading struct {
	// End names the end of the cylinder: "head" or "crank".
	End string `json:"end"`
	// File is the name of the card's file.
	File string `json:"file"`
	// Sheet is the name of the sheet, if the file is a workbook.
	Sheet string `json:"sheet,omitempty"`
	// Mirrored says that the card was measured at the cylinder's other end, and is used for this end too.
	Mirrored bool `json:"mirrored"`

	// Against says what the pressure is recorded against.
	Against Abscissa `json:"against"`
	// XColumn is the column of the angle, travel, volume or time. Its number is 0 if the rows are only
	// counted.
	XColumn Column `json:"x_column"`
	// XUnit is the symbol of that column's unit, if it is known.
	XUnit string `json:"x_unit,omitempty"`
	// XStep is the size of one step in XUnit, if the column counts steps, such as those of a shaft encoder.
	XStep float64 `json:"x_step,omitempty"`
	// PressureColumns are the columns from which the pressure was read.
	PressureColumns []Column `json:"pressure_columns"`
	// PressureUnit is the symbol of the unit of the PressureColumns. If Spring is set, it is a unit of length.
	PressureUnit string `json:"pressure_unit"`
	// Spring is the scale of a card that was traced as heights on paper, in Pa/m.
	Spring float64 `json:"spring_Pa_m,omitempty"`
	// Reference is the level from which the pressures count: "absolute", "gauge" or "vacuum".
	Reference string `json:"reference"`
	// ReferenceAssumed says that Reference is a guess, since neither the file's header nor an option gives it.
	ReferenceAssumed bool `json:"reference_assumed"`

	// Gain is the pressure, in Pa, for each unit of a sensor's signal, such as a volt. PressureUnit then names
	// that unit. Gain is zero if the columns hold pressures.
	Gain float64 `json:"gain_Pa,omitempty"`
	// PegPressure is a known absolute pressure, in Pa, at the crank angle PegAngle, in degrees. Each cycle's
	// pressures are shifted up or down to agree with it, which is called pegging.
	PegPressure float64 `json:"peg_pressure_Pa,omitempty"`
	PegAngle    float64 `json:"peg_angle_deg,omitempty"`

	// Step is the crank angle from row to row, in degrees, for a file that has no column of angle, travel or
	// volume. Such a file may still have a column of time.
	Step float64 `json:"step_deg,omitempty"`
	// MarkColumn is the column of the pulses that mark the crank's position, for a card against time.
	MarkColumn Column `json:"mark_column,omitzero"`
	// MarkAngle is the crank angle, in degrees, at which a pulse rises. With Teeth, it is the angle of the first
	// pulse after the gap.
	MarkAngle float64 `json:"mark_angle_deg,omitempty"`
	// Teeth describes the toothed wheel that gives the pulses, if there is one: "60-2" has 60 teeth less a gap of 2.
	Teeth string `json:"teeth,omitempty"`
	// Speed is the shaft's mean speed in rad/s, from the pulses or from Step. It is zero unless the file gives the time.
	Speed float64 `json:"speed_rad_s,omitempty"`
	// GasExchange is the absolute pressure that fills the part of the cycle which is not recorded.
	GasExchange float64 `json:"gas_exchange_Pa,omitempty"`
	// FilledFrom is the angle after firing, in degrees, at which the part that is filled with GasExchange begins.
	FilledFrom float64 `json:"filled_from_deg,omitempty"`
	// FilledTo is the angle after firing, in degrees, at which the filled part ends.
	FilledTo float64 `json:"filled_to_deg,omitempty"`

	// Cycle is the length of a cycle in degrees: 360 or 720.
	Cycle float64 `json:"cycle_deg"`
	// DeadCentre is the file's angle at the head-end dead centre, in degrees.
	DeadCentre float64 `json:"dead_centre_deg,omitempty"`
	// TravelFrom is the end from which the file counts its travel or volume.
	TravelFrom Origin `json:"travel_from,omitempty"`
	// Joined says that the file gave the two strokes as separate curves, which were joined into one closed curve.
	Joined bool `json:"joined,omitempty"`
	// Reversed says that the rows were taken from last to first.
	Reversed bool `json:"reversed,omitempty"`
	// Unzipped says that the file's rows were sorted by travel, with both strokes mixed, and were split into the
	// two strokes.
	Unzipped bool `json:"unzipped,omitempty"`

	// RowsUsed counts the rows that went into the card.
	RowsUsed int `json:"rows_used"`
	// RowsSkipped counts the rows with an empty cell, and RowsOutside those
	// outside the cycles that are used.
	RowsSkipped int `json:"rows_skipped"`
	RowsOutside int `json:"rows_outside_cycles"`
	// OtherLines counts titles, headers, comments and empty lines.
	OtherLines int `json:"other_lines"`

	// Cycles is the number of cycles of which the card is the mean.
	Cycles int `json:"cycles"`
	// CyclesInFile is the number of whole cycles that the file holds.
	CyclesInFile int `json:"cycles_in_file"`
	// UseCycle is the one cycle that was asked for, from 1, or 0 for the mean of all.
	UseCycle int `json:"use_cycle,omitempty"`
	// MeanPressure is the mean effective pressure, in Pa.
	MeanPressure float64 `json:"mep_Pa"`
	// Scatter is the standard deviation of the mean effective pressure from cycle to cycle, in Pa.
	Scatter float64 `json:"mep_scatter_Pa,omitempty"`
}

// Abscissa is what the pressure is recorded against.
type Abscissa string

// The abscissas of a card.
const (
	// ByAngle is a card against the crank angle.
	ByAngle Abscissa = "angle"
	// ByTravel is a card against the piston's travel.
	ByTravel Abscissa = "travel"
	// ByVolume is a card against the volume in the cylinder.
	ByVolume Abscissa = "volume"
	// ByTime is a card against time, with a pulse in each turn.
	ByTime Abscissa = "time"
)

// Origin is the end from which a card's travel counts.
type Origin string

// The origins.
const (
	// FromHead counts from the head end, whichever end the card belongs to.
	FromHead Origin = "head"
	// FromOwnEnd counts from the end that the card belongs to.
	FromOwnEnd Origin = "own end"
	// FromCrank counts from the crank end, whichever end the card belongs to.
	FromCrank Origin = "crank"
)

// Column is a column by its name in the header, or by its number from 1.
type Column struct {
	// Name is the column's name in the header, or empty.
	Name string `json:"name,omitempty"`
	// Number is the column's place, counted from 1, or 0 if only its name is known.
	Number int `json:"number"`
}
