package live

import (
	"cmp"
	"fmt"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

const (
	// maxSets is the greatest number of KEY=VALUE overrides of the engine file in one request.
	maxSets = 200
	// customLanguage is used in place of a language's code to mean the user's own file of translations, from --lang.
	customLanguage = "file"
)

// engineChanges are what the user has changed on the web page, compared with the example or file that the engine comes
// from.
type engineChanges struct {
	Text *string  `json:"text"` // the edited text of the engine file; nil if it is not edited
	Sets []string `json:"sets"` // overrides of the file's keys, each as KEY=VALUE
	// Cards are the indicator cards (files of measured pressures) that the user has uploaded. They are read in place of
	// the engine's own files of the same names.
	Cards []cardRef `json:"cards,omitempty"`
}

// pageSettings are the state of the web page, which it sends with every request.
type pageSettings struct {
	Origin  string        `json:"origin"`  // the ID of the example or file that the engine comes from
	Changes engineChanges `json:"changes"` // what the user has changed
	// LastGood are the last changes that made a valid engine. That engine is shown while Changes have an error.
	LastGood engineChanges `json:"lastGood"`
	Cylinder int           `json:"cylinder"` // the chosen cylinder, counted from 1
	Angle    float64       `json:"angle"`    // that cylinder's crank angle, in degrees
	Model    string        `json:"model"`    // the name of the formula for the inertia force, such as "exact"
	Units    string        `json:"units"`    // the name of a system of units; if it is empty, the engine file decides
	Lang     string        `json:"lang"`     // a language's code, or customLanguage
	Theme    string        `json:"theme"`    // the name of a diagram.Theme
}

// startSettings returns the settings that the web page starts with, which come from the command line.
func (s *Server) startSettings() pageSettings {
	c := s.config
	first := pageSettings{
		Origin: defaultExample, Changes: engineChanges{Sets: append([]string{}, c.Sets...)},
		LastGood: engineChanges{Sets: []string{}},
		Cylinder: 1, Angle: catalog.DefaultAngle.Degrees(),
		Model: c.Model.String(), Units: c.Units, Lang: c.Language.Code(), Theme: c.Theme.String(),
	}
	if c.Given != nil {
		first.Origin = givenEngineID
	} else if len(c.Sets) > 0 {
		first.Origin = exampleForSets
	}
	if c.LanguageFile != "" {
		first.Lang = customLanguage
	}
	return first
}

// language returns the language with a code, or the user's own for customLanguage.
func (s *Server) language(id string) (*words.Language, error) {
	if id == customLanguage && s.config.LanguageFile != "" {
		return s.config.Language, nil
	}
	return words.Load(cmp.Or(id, "en"))
}

// pageState is the page's settings after they have been read: a computed engine, and the way to show it.
type pageState struct {
	*computedEngine
	settings pageSettings     // as the page has sent them
	origin   *engineOrigin    // where the engine's text comes from
	snapshot snapshot         // that text, before the page's changes
	model    kinematics.Model // the exact or approximate formula for the inertia force
	options  diagram.Options  // the language, units, theme and cylinder, counted from 1
	angle    kinematics.Angle // the chosen cylinder's crank angle, within one cycle
	// diskFileBroken says that the engine file on disk now has an error, so that snapshot holds an earlier version.
	diskFileBroken bool
	// fault is the error in the changes that were asked for. If it is set, the engine was computed without them.
	fault error
}

// newPageState reads the settings and computes their engine. If the user's changes make the engine invalid, that error
// is not returned but kept in the field fault. The engine is then computed with settings.LastGood, or, if that fails
// too, without changes. An engine that exists only in the browser may still be invalid after that.
func (s *Server) newPageState(settings pageSettings) (*pageState, error) {
	if max(len(settings.Changes.Sets), len(settings.LastGood.Sets)) > maxSets {
		return nil, fmt.Errorf("at most %d keys can be set", maxSets)
	}
	page := &pageState{settings: settings}
	var errs [5]error
	page.origin, errs[0] = s.findOrigin(settings.Origin)
	page.model, errs[1] = kinematics.ParseModel(cmp.Or(settings.Model, kinematics.Exact.String()))
	page.options.Units, errs[2] = units.ParseSystem(cmp.Or(settings.Units, units.SI.String()))
	page.options.Language, errs[3] = s.language(settings.Lang)
	page.options.Theme, errs[4] = diagram.ParseTheme(cmp.Or(settings.Theme, diagram.Color.String()))
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	snapshot, broken := page.origin.current()
	page.snapshot, page.diskFileBroken = snapshot, broken != nil
	for _, tried := range []engineChanges{settings.Changes, settings.LastGood, {}} {
		var err error
		page.computedEngine, err = s.computeEngine(page.snapshot, tried, page.model)
		if err != nil {
			return nil, err
		}
		page.fault = cmp.Or(page.fault, page.err)
		if page.err == nil {
			break
		}
	}
	if !page.isValid() {
		return page, nil
	}
	if settings.Units == "" {
		page.options.Units = page.input.File.Engine.Units
	}
	page.options.Cylinder = max(1, min(settings.Cylinder, len(page.input.Analysis.Trains)))
	page.angle = kinematics.Angle(settings.Angle).Wrap(page.input.Analysis.Cycle)
	return page, nil
}

// newValidPageState is like newPageState, but returns a fault in the engine as an error. It is for a download,
// which must not be of another engine than the one that was asked for.
func (s *Server) newValidPageState(settings pageSettings) (*pageState, error) {
	page, err := s.newPageState(settings)
	if err != nil {
		return nil, err
	}
	return page, page.fault
}

// phrase looks up a text by its key in the chosen language, and puts the values in place of {1}, {2} and so on.
func (page *pageState) phrase(key string, values ...string) string {
	return page.options.Language.Text(key, values...)
}
