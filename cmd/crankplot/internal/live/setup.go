package live

import (
	"context"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// labelledValue is an entry of a list to choose from, or a translated text with its key as the Value.
type labelledValue struct {
	Value string `json:"value"` // what the program knows it by
	Label string `json:"label"` // what the user reads
}

// setupRequest asks for what the web page needs at its start, in a language.
type setupRequest struct {
	Lang string `json:"lang"` // a language's code; if it is empty or unknown, the command line's language is used
}

// setupResponse is what the page needs before it can show an engine.
type setupResponse struct {
	Start            pageSettings    `json:"start"` // the first settings, from the command line
	LanguageCode     string          `json:"code"`  // the language of the texts below, such as "en"
	DecimalSeparator string          `json:"decimal"`
	Words            []labelledValue `json:"words"` // the page's translated texts, each with its key
	// Labels are the translated names of the keys of an engine file, and of the words that such a key can be set to. The
	// Value of such a word starts with "=".
	Labels []labelledValue `json:"labels"`

	// These are the entries of the page's menus: the engines, the formulas for the inertia force, the systems of units,
	// the languages and the colour themes.
	Origins   []labelledValue `json:"origins"`
	Models    []labelledValue `json:"models"`
	Units     []labelledValue `json:"units"`
	Languages []labelledValue `json:"languages"`
	Themes    []labelledValue `json:"themes"`

	Kinds    []machineKind  `json:"kinds"`    // the kinds of machine that a new engine can start from
	Diagrams []diagramSetup `json:"diagrams"` // every diagram, with the controls for its options
	// MaxFileBytes is the size of the largest file that can be opened.
	MaxFileBytes int `json:"mostFile"`
}

// setup returns the web page's first settings, its translated texts and its menus.
func (s *Server) setup(_ context.Context, request setupRequest) (setupResponse, error) {
	l, err := s.language(request.Lang)
	if err != nil || request.Lang == "" {
		l = s.config.Language
	}
	response := setupResponse{
		Start:            s.startSettings(),
		LanguageCode:     l.Code(),
		DecimalSeparator: l.Text("language.decimal"),
		Diagrams:         diagramSetups(l),
		MaxFileBytes:     maxFileBytes,
	}
	response.Kinds, err = machineKinds(l)
	if err != nil {
		return response, err
	}
	for _, key := range s.phraseKeys {
		response.Words = append(response.Words, labelledValue{key, l.Text(key)})
	}
	response.Labels = labelsOf(l, enginefile.Keys(), "")
	for _, o := range s.origins {
		response.Origins = append(response.Origins, labelledValue{o.id, o.label()})
	}
	named := func(prefix, name string) labelledValue {
		return labelledValue{name, words.Plain(l.Text(prefix + name))}
	}
	for _, m := range kinematics.Models() {
		response.Models = append(response.Models, named("model.", m.String()))
	}
	for _, u := range units.Systems() {
		response.Units = append(response.Units, named("page.units_", u.String()))
	}
	for _, t := range []diagram.Theme{diagram.Color, diagram.Mono} {
		response.Themes = append(response.Themes, named("page.theme_", t.String()))
	}
	for _, id := range append(words.Codes(), customLanguage) {
		if other, err := s.language(id); err == nil {
			response.Languages = append(response.Languages, labelledValue{id, words.Plain(other.Text("language.name"))})
		}
	}
	return response, nil
}

// phraseKeys searches the web page's HTML and scripts for the keys of the translated texts that they use, such as
// "page.torque", and returns these keys.
func phraseKeys(page fs.FS) ([]string, error) {
	names, _ := fs.Glob(page, "*") // the pattern is well-formed
	asked := regexp.MustCompile(`"((?:page|end|report)\.\w+)"`)
	var keys []string
	for _, name := range names {
		text, err := fs.ReadFile(page, name)
		if err != nil {
			return nil, err
		}
		for _, found := range asked.FindAllSubmatch(text, -1) {
			keys = append(keys, string(found[1]))
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys), nil
}

// machineKind is a kind of machine, with the text that a new engine starts from.
type machineKind struct {
	Label string `json:"label"` // its name in the user's language
	Help  string `json:"help"`  // its explanation
	Text  string `json:"text"`  // an engine file with typical values
}

// machineKinds returns the kinds of machine. Their files are named NUMBER-NAME.toml.
func machineKinds(l *words.Language) ([]machineKind, error) {
	files := assets.Kinds()
	names, _ := fs.Glob(files, "*.toml") // the pattern is well-formed
	var all []machineKind
	for _, file := range names {
		text, err := fs.ReadFile(files, file)
		if err != nil {
			return nil, err
		}
		_, name, _ := strings.Cut(strings.TrimSuffix(file, ".toml"), "-")
		w := wordingOf(l, "kind."+name, wording{label: name})
		all = append(all, machineKind{w.label, w.help, "# " + words.Plain(l.Text("page.typical")) + "\n" + string(text)})
	}
	return all, nil
}
