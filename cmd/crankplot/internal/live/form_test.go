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

func fieldsOf(t *testing.T, s *Server, q pageSettings) []formField {
	t.Helper()
	a := ask[formResponse](t, s, "form", engineRequest{q})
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
		fields := fieldsOf(t, newServer(t, Config{}), pageSettings{Origin: "mill", Lang: lang})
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
	root := ask[formResponse](t, newServer(t, Config{}), "form", engineRequest{edited("own/a.toml", "name = 'A'")}).Root
	var asked []string
	var gather func(formTable)
	gather = func(table formTable) {
		for _, f := range table.Fields {
			if f.ShownAtFirst {
				asked = append(asked, f.Key)
			}
		}
		for _, within := range table.Tables {
			if within.ShownAtFirst && !within.Removable {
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
		q := editRequest{Settings: with(name)}
		for _, f := range fieldsOf(t, s, q.Settings) {
			switch {
			case len(f.Values) > 1:
				q.Sets = append(q.Sets, f.Key+".head="+f.Values[0], f.Key+".crank="+f.Values[1])
			case f.Values[0] != "":
				q.Sets = append(q.Sets, f.Key+"="+f.Values[0])
			}
		}
		after := pageSettings{Origin: name, Changes: ask[editResponse](t, s, "edit", q).Changes}
		results := func(q pageSettings) string { return post(t, s, "report", reportRequest{q, "json"}).Body.String() }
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
	for _, k := range ask[setupResponse](t, s, "setup", setupRequest{"de"}).Kinds {
		a := viewOf(t, s, edited("own/new.toml", k.Text))
		if a.Problem != nil || a.Warnings != nil || k.Help == "" || a.panel(t, "piston").LacksData {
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
	offersMaxGap := func(f formField) bool { return f.Key == "cylinder.card.max_gap" && f.ShownAtFirst }
	if !slices.ContainsFunc(fieldsOf(t, s, q), offersMaxGap) {
		t.Errorf("max_gap is not offered for: %v", viewOf(t, s, q).Problem)
	}
}
