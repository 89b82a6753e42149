package units

import "math"

const (
	// inch is one inch in metres.
	inch = 0.0254
	// foot is one foot in metres.
	foot = 12 * inch
	// pound is one pound in kilograms.
	pound = 0.45359237
	// gravity is the standard acceleration of gravity, in m/s².
	gravity = 9.80665
	// lbf is one pound-force in newtons.
	lbf = pound * gravity
	// psi is one pound-force per square inch, in pascals.
	psi = lbf / (inch * inch)
	// technicalAtmosphere is 1 kgf/cm² in pascals.
	technicalAtmosphere = gravity * 1e4
)

// unitRow is a unit with the other ways in which people spell it.
type unitRow struct {
	// symbol is the unit as it is printed.
	symbol string
	// factor is the size of the unit in SI.
	factor float64
	// spellings are the other names of the unit, separated by |.
	spellings string
}

// unitTable lists every known unit of each dimension.
var unitTable = map[Dimension][]unitRow{
	Length: {
		{"mm", 1e-3, "millimetre|millimetres|millimeter|millimeters"},
		{"cm", 1e-2, "centimetre|centimetres|centimeter|centimeters|zentimeter"},
		{"dm", 0.1, ""},
		{"m", 1, "metre|metres|meter|meters"},
		{"µm", 1e-6, "μm|um"},
		{"in", inch, `inch|inches|ins|"|″|”|''|zoll`},
		{"ft", foot, "foot|feet|'|′|’"},
		{"pt", inch / 72.27, ""}, // TeX's point
		{"bp", inch / 72, ""},
		{"thou", inch / 1000, ""},
	},
	Volume: {
		{"mm³", 1e-9, "mm3"},
		{"cm³", 1e-6, "cm3|cc|ccm|ml"},
		{"L", 1e-3, "litre|litres|liter|liters|dm3|dm³"},
		{"m³", 1, "m3"},
		{"in³", inch * inch * inch, "in3|cu in"},
		{"ft³", foot * foot * foot, "ft3|cu ft"},
	},
	Mass: {
		{"g", 1e-3, "gram|grams|gramm"},
		{"kg", 1, "kgs|kilogram|kilograms|kilogramm"},
		{"t", 1e3, "tonne|tonnes"},
		{"oz", pound / 16, "ounce|ounces"},
		{"lb", pound, "lbs|lbm|pound|pounds"},
		{"cwt", 112 * pound, ""},
	},
	Force: {
		{"mN", 1e-3, ""},
		{"N", 1, "newton|newtons"},
		{"kN", 1e3, ""},
		{"MN", 1e6, ""},
		{"gf", gravity / 1000, ""},
		{"kgf", gravity, "kp|kg"},
		{"tf", gravity * 1000, "Mp"},
		{"ozf", lbf / 16, ""},
		{"lbf", lbf, "lb|lbs"},
		{"kip", lbf * 1000, "kips"},
	},
	Pressure: {
		{"Pa", 1, "N/m2|N/m²|pascal|pascals"},
		{"hPa", 100, ""},
		{"kPa", 1e3, "kN/m2"},
		{"MPa", 1e6, "N/mm2|N/mm²|MN/m2"},
		{"GPa", 1e9, "kN/mm2|kN/mm²|GN/m2"},
		{"mbar", 100, ""},
		{"bar", 1e5, "bars|daN/cm2"},
		{"N/cm²", 1e4, ""},
		{"atm", 101325, ""},
		{"at", technicalAtmosphere, ""},
		{"kgf/cm²", technicalAtmosphere, "kgf/cm2|kp/cm2|kp/cm²|kg/cm2|kg/cm²|kg/qcm"},
		{"kgf/mm²", 100 * technicalAtmosphere, "kgf/mm2|kp/mm2|kp/mm²"},
		{"psi", psi, "lbf/in2|lbf/in²|lb/in2|lb/in²|lb/sq in|lbs/sq in|lbs/in2|lb per sq in|lbs per sq in|lbs per sq inch"},
		{"lbf/ft²", lbf / (foot * foot), "lb/ft2|psf"},
		{"ksi", 1000 * psi, ""},
		{"mmHg", 133.322387415, "torr"},
		{"cmHg", 1333.22387415, ""},
		{"inHg", 133.322387415 * 25.4, ""},
		{"mmH₂O", gravity, "mmH2O|mmWS"},
		{"cmH₂O", gravity * 10, "cmH2O|cmWS"},
		{"mH₂O", gravity * 1000, "mH2O|mWS"},
		{"inH₂O", gravity * 25.4, "inH2O"},
	},
	RotarySpeed: {
		{"rpm", math.Pi / 30,
			"r/min|rev/min|r.p.m.|U/min|upm|1/min|/min|min-1|min⁻¹|revs/min|Umdr/min|Umdrehungen/min|revolutions per minute"},
		{"rev/s", 2 * math.Pi, "rps|U/s|Hz"},
		{"rad/s", 1, ""},
	},
	Angle: {
		{"°", 1, "º|deg|degree|degrees|grad|°KW|°CA|CAD|deg CA|grad KW|˚|degs"},
		{"rad", 180 / math.Pi, "radian|radians"},
	},
	Density: {
		{"kg/m³", 1, "kg/m3"},
		{"g/cm³", 1e3, "g/cm3|kg/dm3|kg/dm³"},
		{"lb/in³", pound / (inch * inch * inch), "lb/in3"},
		{"lb/ft³", pound / (foot * foot * foot), "lb/ft3"},
	},
	Inertia: {
		{"g·mm²", 1e-9, "g mm2"},
		{"g·cm²", 1e-7, "g cm2"},
		{"kg·cm²", 1e-4, "kg cm2"},
		{"kg·m²", 1, "kg m2"},
		{"t·m²", 1e3, "t m2"},
		{"kgf·m·s²", gravity, "kgf m s2|kp m s2"},
		{"kgf·cm·s²", gravity / 100, "kgf cm s2|kp cm s2"},
		{"lb·in²", pound * inch * inch, "lb in2"},
		{"lb·ft²", pound * foot * foot, "lb ft2"},
	},
	Work: {
		{"µJ", 1e-6, ""},
		{"mJ", 1e-3, ""},
		{"J", 1, ""},
		{"kJ", 1e3, ""},
		{"MJ", 1e6, ""},
		{"gf·cm", gravity * 1e-5, ""},
		{"kgf·cm", gravity / 100, ""},
		{"kgf·m", gravity, "kp m|mkg"},
		{"tf·m", gravity * 1000, ""},
		{"in·ozf", lbf * inch / 16, ""},
		{"in·lbf", lbf * inch, ""},
		{"ft·lbf", lbf * foot, ""},
	},
	Torque: {
		{"N·mm", 1e-3, ""},
		{"N·m", 1, "N-m"},
		{"kN·m", 1e3, "kN-m"},
		{"MN·m", 1e6, ""},
		{"gf·cm", gravity * 1e-5, ""},
		{"kgf·cm", gravity / 100, ""},
		{"kgf·m", gravity, "kp m|mkp|mkg|kgf-m"},
		{"tf·m", gravity * 1000, ""},
		{"ozf·in", lbf * inch / 16, ""},
		{"lbf·in", lbf * inch, "lb in|lb-in|in lb|in-lb|in lbf"},
		{"lbf·ft", lbf * foot, "lb ft|lb-ft|lbf-ft|ft lb|ft-lb|ft lbf|ft-lbf|ft lbs|ft-lbs"},
	},
	Power: {
		{"mW", 1e-3, ""},
		{"W", 1, ""},
		{"kW", 1e3, ""},
		{"MW", 1e6, ""},
		{"kgf·cm/s", gravity / 100, ""},
		{"PS", 75 * gravity, ""},
		{"in·lbf/s", lbf * inch, ""},
		{"hp", 550 * lbf * foot, ""},
	},
	Velocity: {
		{"mm/s", 1e-3, ""},
		{"m/s", 1, ""},
		{"in/s", inch, ""},
		{"ft/s", foot, ""},
	},
	Acceleration: {
		{"m/s²", 1, "m/s2"},
		{"ft/s²", foot, "ft/s2"},
	},
	LineLoad: {
		{"N/m", 1, ""},
		{"kN/m", 1e3, ""},
		{"kgf/m", gravity, ""},
		{"lbf/ft", lbf / foot, ""},
	},
}
