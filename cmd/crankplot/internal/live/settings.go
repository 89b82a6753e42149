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
	maxSets = 200
	// customLanguage stands for the file of --lang among the languages' codes.
	customLanguage = "file"
)

// changes are what the page has done to an origin.
type changes struct {
	Text *string  `json:"text"` // in place of the origin's; nil if it is not edited
	Sets []string `json:"sets"` // as --set takes them
	// Cards are read in place of any that the origin has of the same name.
	Cards []card `json:"cards,omitempty"`
}

// settings are the state of the page.
type settings struct {
	Origin  string  `json:"origin"`
	Changes changes `json:"changes"`
	// LastGood is what a view shows if Changes make no engine.
	LastGood changes `json:"lastGood"`
	Cylinder int     `json:"cylinder"` // from 1
	Angle    float64 `json:"angle"`    // the cylinder's own, in degrees
	Model    string  `json:"model"`
	Units    string  `json:"units"` // empty follows the engine file
	Lang     string  `json:"lang"`
	Theme    string  `json:"theme"`
}

// startSettings returns the settings of the command line.
func (s *Server) startSettings() settings {
	c := s.config
	first := settings{
		Origin: defaultExample, Changes: changes{Sets: append([]string{}, c.Sets...)}, LastGood: changes{Sets: []string{}},
		Cylinder: 1, Angle: catalog.DefaultAngle.Degrees(),
		Model: c.Model.String(), Units: c.Units, Lang: c.Language.Code(), Theme: c.Theme.String(),
	}
	if c.Given != nil {
		first.Origin = givenEngineID
	} else if len(c.Sets) > 0 {
		first.Origin = fullestExample
	}
	if c.LanguageFile != "" {
		first.Lang = customLanguage
	}
	return first
}

func (s *Server) language(id string) (*words.Language, error) {
	if id == customLanguage && s.config.LanguageFile != "" {
		return s.config.Language, nil
	}
	return words.Load(cmp.Or(id, "en"))
}

// scene is what settings come to: an engine, and the way to show it.
type scene struct {
	*study
	settings settings
	origin   *origin
	snapshot snapshot
	model    kinematics.Model
	options  diagram.Options // with the cylinder, from 1
	angle    kinematics.Angle
	// diskFileBroken says that the file on disk is broken, and so is not the snapshot.
	diskFileBroken bool
	// fault says why the study is not of the changes that were asked for.
	fault error
}

// newScene reads the settings. A fault in the engine is no error: the scene then
// shows the last good changes, or else none. An engine of the page's own may
// then be left without a valid study.
func (s *Server) newScene(q settings) (*scene, error) {
	if max(len(q.Changes.Sets), len(q.LastGood.Sets)) > maxSets {
		return nil, fmt.Errorf("at most %d keys can be set", maxSets)
	}
	c := &scene{settings: q}
	var errs [5]error
	c.origin, errs[0] = s.origin(q.Origin)
	c.model, errs[1] = kinematics.ParseModel(cmp.Or(q.Model, kinematics.Exact.String()))
	c.options.Units, errs[2] = units.ParseSystem(cmp.Or(q.Units, units.SI.String()))
	c.options.Language, errs[3] = s.language(q.Lang)
	c.options.Theme, errs[4] = diagram.ParseTheme(cmp.Or(q.Theme, diagram.Color.String()))
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	snapshot, broken := c.origin.current()
	c.snapshot, c.diskFileBroken = snapshot, broken != nil
	for _, tried := range []changes{q.Changes, q.LastGood, {}} {
		var err error
		c.study, err = s.study(c.snapshot, tried, c.model)
		if err != nil {
			return nil, err
		}
		c.fault = cmp.Or(c.fault, c.err)
		if c.err == nil {
			break
		}
	}
	if !c.isValid() {
		return c, nil
	}
	if q.Units == "" {
		c.options.Units = c.input.File.Engine.Units
	}
	c.options.Cylinder = max(1, min(q.Cylinder, len(c.input.Analysis.Trains)))
	c.angle = kinematics.Angle(q.Angle).Wrap(c.input.Analysis.Cycle)
	return c, nil
}

// newStrictScene is newScene for a download, which must not be of another engine
// than the one that was asked for.
func (s *Server) newStrictScene(q settings) (*scene, error) {
	c, err := s.newScene(q)
	if err != nil {
		return nil, err
	}
	return c, c.fault
}

func (c *scene) phrase(key string, values ...string) string {
	return c.options.Language.Text(key, values...)
}
