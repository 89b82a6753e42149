package catalog

import (
	"errors"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// These are the command-line flags of the command "indicator", apart from the shared ones.
var (
	indicatorAxisOption = Option{
		Name:    "against",
		Help:    "what the horizontal axis shows",
		Choices: []string{"travel", "angle", "volume"},
	}
	logScaleOption = Option{
		Name:     "log",
		Help:     "draw log p against log V, with the exponents of compression and expansion",
		Unvaried: true,
	}
)

// abscissasByName maps the choices of --against to the quantity on the horizontal axis.
var abscissasByName = map[string]diagram.Abscissa{
	"travel": diagram.AgainstTravel,
	"angle":  diagram.AgainstAngle,
	"volume": diagram.AgainstVolume,
}

// indicatorEntry describes the command "indicator": its help, the data that it needs, and how it draws.
var indicatorEntry = Entry{
	Name: "indicator", Summary: "The indicator (p-V) diagram of each end of the cylinder",
	Examples: []string{
		"bourne.toml",
		"mill.toml --against volume",
		"car.toml --log",
		"mill.toml --vary cylinder.steam.cutoff=20%,33%,50%",
	},
	Needs: engine.DataStroke | engine.DataPressure, Wants: engine.DataBore, Flags: FlagVary,
	Options: []Option{indicatorAxisOption, logScaleOption},
	Panels:  []string{"cards", "exchange", "log"},
	optionNeeds: func(s Settings) engine.Data {
		return map[string]engine.Data{"angle": engine.DataRod, "volume": engine.DataBore}[indicatorAxisOption.Value(s)]
	},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		o := diagram.IndicatorOptions{Options: s.Options, Against: abscissasByName[indicatorAxisOption.Value(s)]}
		if logScaleOption.On(s) {
			if o.Against != 0 && o.Against != diagram.AgainstVolume {
				return nil, errors.New("--log draws against the volume: leave --against out")
			}
			o.Against = diagram.AgainstLogVolume
		}
		if in.Variation != nil {
			return in.Variation.Indicator(o)
		}
		return diagram.Indicator(in.Analysis, o)
	},
}
