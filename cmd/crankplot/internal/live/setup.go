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

// option is an entry of a list to choose from, or a word of the page.
type option struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

type setupQuestion struct {
	Lang string `json:"lang"` // if it is unknown, that of the command line
}

// setupAnswer is what the page needs before it can show an engine.
type setupAnswer struct {
	Start   settings `json:"start"`
	Code    string   `json:"code"` // of the language of the labels
	Decimal string   `json:"decimal"`
	Words   []option `json:"words"` // phrases, by their keys
	// Labels are the form's words for the keys of an engine file, and for their choices after an equals sign.
	Labels []option `json:"labels"`

	Origins   []option `json:"origins"`
	Models    []option `json:"models"`
	Units     []option `json:"units"`
	Languages []option `json:"languages"`
	Themes    []option `json:"themes"`

	Kinds    []kind         `json:"kinds"`    // of machine, for a new engine
	Diagrams []diagramSetup `json:"diagrams"` // with their options
	// MostFile is the most bytes of a file that can be opened.
	MostFile int `json:"mostFile"`
}

func (s *Server) setup(_ context.Context, q setupQuestion) (setupAnswer, error) {
	l, err := s.language(q.Lang)
	if err != nil || q.Lang == "" {
		l = s.config.Language
	}
	a := setupAnswer{
		Start:    s.startSettings(),
		Code:     l.Code(),
		Decimal:  l.Text("language.decimal"),
		Diagrams: diagramSetups(l),
		MostFile: maxFileBytes,
	}
	a.Kinds, err = kinds(l)
	if err != nil {
		return a, err
	}
	for _, key := range s.phraseKeys {
		a.Words = append(a.Words, option{key, l.Text(key)})
	}
	a.Labels = labelsOf(l, enginefile.Keys(), "")
	for _, o := range s.origins {
		a.Origins = append(a.Origins, option{o.id, o.label()})
	}
	named := func(prefix, name string) option { return option{name, words.Plain(l.Text(prefix + name))} }
	for _, m := range kinematics.Models() {
		a.Models = append(a.Models, named("model.", m.String()))
	}
	for _, u := range units.Systems() {
		a.Units = append(a.Units, named("page.units_", u.String()))
	}
	for _, t := range []diagram.Theme{diagram.Color, diagram.Mono} {
		a.Themes = append(a.Themes, named("page.theme_", t.String()))
	}
	for _, id := range append(words.Codes(), customLanguage) {
		if other, err := s.language(id); err == nil {
			a.Languages = append(a.Languages, option{id, words.Plain(other.Text("language.name"))})
		}
	}
	return a, nil
}

// phraseKeys returns the keys of the words that the page's HTML and its scripts ask for.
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

// kind is a kind of machine, with the text that a new engine starts from.
type kind struct {
	Label string `json:"label"`
	Help  string `json:"help"`
	Text  string `json:"text"`
}

// kinds returns the kinds of machine. Their files are named NUMBER-NAME.toml.
func kinds(l *words.Language) ([]kind, error) {
	files := assets.Kinds()
	names, _ := fs.Glob(files, "*.toml") // the pattern is well-formed
	var all []kind
	for _, file := range names {
		text, err := fs.ReadFile(files, file)
		if err != nil {
			return nil, err
		}
		_, name, _ := strings.Cut(strings.TrimSuffix(file, ".toml"), "-")
		w := wordingOf(l, "kind."+name, wording{label: name})
		all = append(all, kind{w.label, w.help, "# " + words.Plain(l.Text("page.typical")) + "\n" + string(text)})
	}
	return all, nil
}
