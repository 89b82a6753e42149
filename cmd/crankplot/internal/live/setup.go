package live

import (
	"context"
	"io/fs"
	"net/http"
	"regexp"
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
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

	Origins   []option `json:"origins"`
	Models    []option `json:"models"`
	Units     []option `json:"units"`
	Languages []option `json:"languages"`
	Themes    []option `json:"themes"`
}

func (a setupAnswer) write(w http.ResponseWriter) { writeJSON(w, a) }

func (s *Server) setup(_ context.Context, q setupQuestion) (setupAnswer, error) {
	l, err := s.language(q.Lang)
	if err != nil || q.Lang == "" {
		l = s.config.Language
	}
	a := setupAnswer{Start: s.start(), Code: l.Code(), Decimal: l.Text("language.decimal")}
	for _, key := range s.phrases {
		a.Words = append(a.Words, option{key, l.Text(key)})
	}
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
	for _, id := range append(words.Codes(), ownLanguage) {
		if other, err := s.language(id); err == nil {
			a.Languages = append(a.Languages, option{id, words.Plain(other.Text("language.name"))})
		}
	}
	return a, nil
}

// phraseKeys returns the keys of the words that the page's HTML asks for.
func phraseKeys(page fs.FS) ([]string, error) {
	html, err := fs.ReadFile(page, "index.html")
	if err != nil {
		return nil, err
	}
	var keys []string
	for _, found := range regexp.MustCompile(`data-(?:word|label)="([\w.]+)"`).FindAllSubmatch(html, -1) {
		keys = append(keys, string(found[1]))
	}
	slices.Sort(keys)
	return slices.Compact(keys), nil
}
