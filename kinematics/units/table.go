package units

import "math"

const (
	inch    = 0.0254
	foot    = 12 * inch
	pound   = 0.45359237
	gravity = 9.80665
	lbf     = pound * gravity
	psi     = lbf / (inch * inch)
	at      = gravity * 1e4
)

// row is a unit with the other ways in which people spell it.
type row struct {
	dimension Dimension
	symbol    string
	factor    float64
	spellings string // parted by |
}

var table = []row{
	{Length, "mm", 1e-3, "millimetre|millimetres|millimeter|millimeters"},
	{Length, "cm", 1e-2, "centimetre|centimetres|centimeter|centimeters|zentimeter"},
	{Length, "dm", 0.1, ""},
	{Length, "m", 1, "metre|metres|meter|meters"},
	{Length, "µm", 1e-6, "μm|um"},
	{Length, "in", inch, `inch|inches|ins|"|″|”|''|zoll`},
	{Length, "ft", foot, "foot|feet|'|′|’"},
	{Length, "pt", inch / 72.27, ""}, // TeX's point
	{Length, "bp", inch / 72, ""},
	{Length, "thou", inch / 1000, ""},

	{Volume, "mm³", 1e-9, "mm3"},
	{Volume, "cm³", 1e-6, "cm3|cc|ccm|ml"},
	{Volume, "L", 1e-3, "litre|litres|liter|liters|dm3|dm³"},
	{Volume, "m³", 1, "m3"},
	{Volume, "in³", inch * inch * inch, "in3|cu in"},
	{Volume, "ft³", foot * foot * foot, "ft3|cu ft"},

	{Mass, "g", 1e-3, "gram|grams|gramm"},
	{Mass, "kg", 1, "kgs|kilogram|kilograms|kilogramm"},
	{Mass, "t", 1e3, "tonne|tonnes"},
	{Mass, "oz", pound / 16, "ounce|ounces"},
	{Mass, "lb", pound, "lbs|lbm|pound|pounds"},
	{Mass, "cwt", 112 * pound, ""},

	{Force, "mN", 1e-3, ""},
	{Force, "N", 1, "newton|newtons"},
	{Force, "kN", 1e3, ""},
	{Force, "MN", 1e6, ""},
	{Force, "gf", gravity / 1000, ""},
	{Force, "kgf", gravity, "kp|kg"},
	{Force, "tf", gravity * 1000, "Mp"},
	{Force, "ozf", lbf / 16, ""},
	{Force, "lbf", lbf, "lb|lbs"},
	{Force, "kip", lbf * 1000, "kips"},

	{Pressure, "Pa", 1, "N/m2|N/m²|pascal|pascals"},
	{Pressure, "hPa", 100, ""},
	{Pressure, "kPa", 1e3, "kN/m2"},
	{Pressure, "MPa", 1e6, "N/mm2|N/mm²|MN/m2"},
	{Pressure, "GPa", 1e9, "kN/mm2|kN/mm²|GN/m2"},
	{Pressure, "mbar", 100, ""},
	{Pressure, "bar", 1e5, "bars|daN/cm2"},
	{Pressure, "N/cm²", 1e4, ""},
	{Pressure, "atm", 101325, ""},
	{Pressure, "at", at, ""},
	{Pressure, "kgf/cm²", at, "kgf/cm2|kp/cm2|kp/cm²|kg/cm2|kg/cm²|kg/qcm"},
	{Pressure, "kgf/mm²", 100 * at, "kgf/mm2|kp/mm2|kp/mm²"},
	{Pressure, "psi", psi, "lbf/in2|lbf/in²|lb/in2|lb/in²|lb/sq in|lbs/sq in|lbs/in2|lb per sq in|lbs per sq in|lbs per sq inch"},
	{Pressure, "lbf/ft²", lbf / (foot * foot), "lb/ft2|psf"},
	{Pressure, "ksi", 1000 * psi, ""},
	{Pressure, "mmHg", 133.322387415, "torr"},
	{Pressure, "cmHg", 1333.22387415, ""},
	{Pressure, "inHg", 133.322387415 * 25.4, ""},
	{Pressure, "mmH₂O", gravity, "mmH2O|mmWS"},
	{Pressure, "cmH₂O", gravity * 10, "cmH2O|cmWS"},
	{Pressure, "mH₂O", gravity * 1000, "mH2O|mWS"},
	{Pressure, "inH₂O", gravity * 25.4, "inH2O"},

	{RotarySpeed, "rpm", math.Pi / 30, "r/min|rev/min|r.p.m.|U/min|upm|1/min|/min|min-1|min⁻¹|revs/min|Umdr/min|Umdrehungen/min|revolutions per minute"},
	{RotarySpeed, "rev/s", 2 * math.Pi, "rps|U/s|Hz"},
	{RotarySpeed, "rad/s", 1, ""},

	{Angle, "°", 1, "º|deg|degree|degrees|grad|°KW|°CA|CAD|deg CA|grad KW|˚|degs"},
	{Angle, "rad", 180 / math.Pi, "radian|radians"},

	{Density, "kg/m³", 1, "kg/m3"},
	{Density, "g/cm³", 1e3, "g/cm3|kg/dm3|kg/dm³"},
	{Density, "lb/in³", pound / (inch * inch * inch), "lb/in3"},
	{Density, "lb/ft³", pound / (foot * foot * foot), "lb/ft3"},

	{Inertia, "g·mm²", 1e-9, "g mm2"},
	{Inertia, "g·cm²", 1e-7, "g cm2"},
	{Inertia, "kg·cm²", 1e-4, "kg cm2"},
	{Inertia, "kg·m²", 1, "kg m2"},
	{Inertia, "t·m²", 1e3, "t m2"},
	{Inertia, "kgf·m·s²", gravity, "kgf m s2|kp m s2"},
	{Inertia, "kgf·cm·s²", gravity / 100, "kgf cm s2|kp cm s2"},
	{Inertia, "lb·in²", pound * inch * inch, "lb in2"},
	{Inertia, "lb·ft²", pound * foot * foot, "lb ft2"},

	{Work, "µJ", 1e-6, ""},
	{Work, "mJ", 1e-3, ""},
	{Work, "J", 1, ""},
	{Work, "kJ", 1e3, ""},
	{Work, "MJ", 1e6, ""},
	{Work, "gf·cm", gravity * 1e-5, ""},
	{Work, "kgf·cm", gravity / 100, ""},
	{Work, "kgf·m", gravity, "kp m|mkg"},
	{Work, "tf·m", gravity * 1000, ""},
	{Work, "in·ozf", lbf * inch / 16, ""},
	{Work, "in·lbf", lbf * inch, ""},
	{Work, "ft·lbf", lbf * foot, ""},

	{Torque, "N·mm", 1e-3, ""},
	{Torque, "N·m", 1, "N-m"},
	{Torque, "kN·m", 1e3, "kN-m"},
	{Torque, "MN·m", 1e6, ""},
	{Torque, "gf·cm", gravity * 1e-5, ""},
	{Torque, "kgf·cm", gravity / 100, ""},
	{Torque, "kgf·m", gravity, "kp m|mkp|mkg|kgf-m"},
	{Torque, "tf·m", gravity * 1000, ""},
	{Torque, "ozf·in", lbf * inch / 16, ""},
	{Torque, "lbf·in", lbf * inch, "lb in|lb-in|in lb|in-lb|in lbf"},
	{Torque, "lbf·ft", lbf * foot, "lb ft|lb-ft|lbf-ft|ft lb|ft-lb|ft lbf|ft-lbf|ft lbs|ft-lbs"},

	{Power, "mW", 1e-3, ""},
	{Power, "W", 1, ""},
	{Power, "kW", 1e3, ""},
	{Power, "MW", 1e6, ""},
	{Power, "kgf·cm/s", gravity / 100, ""},
	{Power, "PS", 75 * gravity, ""},
	{Power, "in·lbf/s", lbf * inch, ""},
	{Power, "hp", 550 * lbf * foot, ""},

	{Velocity, "mm/s", 1e-3, ""},
	{Velocity, "m/s", 1, ""},
	{Velocity, "in/s", inch, ""},
	{Velocity, "ft/s", foot, ""},

	{Acceleration, "m/s²", 1, "m/s2"},
	{Acceleration, "ft/s²", foot, "ft/s2"},

	{LineLoad, "N/m", 1, ""},
	{LineLoad, "kN/m", 1e3, ""},
	{LineLoad, "kgf/m", gravity, ""},
	{LineLoad, "lbf/ft", lbf / foot, ""},
}
