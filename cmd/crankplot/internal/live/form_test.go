package live

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

func (t formTable) allFields() []formField {
	all := t.Fields
	for _, within := range t.Tables {
		all = slices.Concat(all, within.allFields())
	}
	return all
}

func fieldsOf(t *testing.T, s *Server, q settings) []formField {
	t.Helper()
	a := ask[formAnswer](t, s, "form", engineQuestion{q})
	if a.Root == nil {
		t.Fatalf("there is no form: %v", a.Faults)
	}
	return a.Root.allFields()
}

func TestTheFormHasEveryKey(t *testing.T) {
	var count func([]enginefile.Key) int
	count = func(keys []enginefile.Key) (n int) {
		for _, k := range keys {
			if k.Example == "" {
				n += count(k.Keys)
			} else {
				n++
			}
		}
		return n
	}
	for _, lang := range []string{"en", "de"} {
		fields := fieldsOf(t, newServer(t, Config{}), settings{Origin: "mill", Lang: lang})
		if len(fields) != count(enginefile.Keys()) {
			t.Errorf("the form has %d fields for %d keys", len(fields), count(enginefile.Keys()))
		}
		for _, f := range fields {
			if f.Label == "" || f.Help == "" || strings.Contains(f.Label+f.Help, "‹") {
				t.Errorf("%s is worded as %q, %q in %s", f.Key, f.Label, f.Help, lang)
			}
		}
	}
}

func TestAnEmptyFormAsksForWhatMatters(t *testing.T) {
	root := ask[formAnswer](t, newServer(t, Config{}), "form", engineQuestion{edited("own/a.toml", "name = 'A'")}).Root
	var asked []string
	var gather func(formTable)
	gather = func(table formTable) {
		for _, f := range table.Fields {
			if f.Main {
				asked = append(asked, f.Key)
			}
		}
		for _, within := range table.Tables {
			if within.Main && !within.Removable {
				gather(within)
			}
		}
	}
	gather(*root)
	const want = "name speed cylinder.bore cylinder.stroke cylinder.reciprocating_mass cylinder.connecting_rod.length"
	if got := strings.Join(asked, " "); got != want {
		t.Errorf("it asks for %s, want %s", got, want)
	}
}

func TestEnteringWhatTheFormShowsChangesNothing(t *testing.T) {
	s := newServer(t, Config{})
	for _, name := range catalog.Examples() {
		q := editQuestion{Settings: with(name)}
		for _, f := range fieldsOf(t, s, q.Settings) {
			switch {
			case len(f.Values) > 1:
				q.Sets = append(q.Sets, f.Key+".head="+f.Values[0], f.Key+".crank="+f.Values[1])
			case f.Values[0] != "":
				q.Sets = append(q.Sets, f.Key+"="+f.Values[0])
			}
		}
		after := settings{Origin: name, Changes: ask[editAnswer](t, s, "edit", q).Changes}
		results := func(q settings) string { return post(t, s, "report", reportQuestion{q, "json"}).Body.String() }
		if results(after) != results(q.Settings) {
			t.Errorf("%s has become another engine:\n%s", name, *after.Changes.Text)
		}
		if text := after.Changes.Text; text != nil && strings.Count(*text, "#") != strings.Count(example(t, name), "#") {
			t.Errorf("%s has lost a comment:\n%s", name, *text)
		}
	}
}

func TestEachFaultStandsAtItsField(t *testing.T) {
	var faulty []string
	q := with("compound", "speed=fast", "cylinder.2.steam.cutoff.crank=3 kg")
	for _, f := range fieldsOf(t, newServer(t, Config{}), q) {
		if f.Fault != "" {
			faulty = append(faulty, f.Key)
		}
	}
	if want := []string{"speed", "cylinder.2.steam.cutoff"}; !slices.Equal(faulty, want) {
		t.Errorf("the faults stand at %v, want %v", faulty, want)
	}
}

func TestEveryKindMakesASoundEngine(t *testing.T) {
	s := newServer(t, Config{})
	for _, k := range ask[setupAnswer](t, s, "setup", setupQuestion{"de"}).Kinds {
		a := viewOf(t, s, edited("own/new.toml", k.Text))
		if a.Problem != nil || a.Warnings != nil || k.Help == "" || a.panel(t, "piston").Lacking {
			t.Errorf("%s has the problem %v and the warnings %q", k.Label, a.Problem, a.Warnings)
		}
	}
}

func TestTheFieldThatAFaultAdvisesIsShown(t *testing.T) {
	s := newServer(t, Config{})
	q := edited("own/a.toml", strings.Replace(measured, `"travel"`, `"angle"`, 1))
	text := "angle,pressure\n"
	for angle := 120; angle <= 360; angle += 10 {
		text += fmt.Sprintln(angle%360, ",", angle/10)
	}
	q.Changes.Cards = send(t, s, "card.csv", text).Cards
	offersMaxGap := func(f formField) bool { return f.Key == "cylinder.card.max_gap" && f.Main }
	if !slices.ContainsFunc(fieldsOf(t, s, q), offersMaxGap) {
		t.Errorf("max_gap is not offered for: %v", viewOf(t, s, q).Problem)
	}
}
