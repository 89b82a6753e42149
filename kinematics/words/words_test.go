package words

import (
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/kinematics/units"
)

func load(t *testing.T, code string) *Language {
	t.Helper()
	l, err := Load(code)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// A language may name units in its own way, and has every other phrase.
func TestEveryLanguageHasEveryPhrase(t *testing.T) {
	place := regexp.MustCompile(`(?:^|[^_^])\{(\d)\}`)
	values := func(phrase string) (found []string) {
		for _, match := range place.FindAllStringSubmatch(phrase, -1) {
			found = append(found, match[1])
		}
		slices.Sort(found)
		return slices.Compact(found)
	}
	english := load(t, "en")
	for _, code := range Codes() {
		l := load(t, code)
		if l.Code() != code {
			t.Errorf("%s.toml says that it is %q", code, l.Code())
		}
		for _, pair := range [][2]*Language{{english, l}, {l, english}} {
			for table, read := range pair[0].tables {
				phrases := read()
				for name, phrase := range phrases {
					other, ok := pair[1].ownPhrase(table + "." + name)
					if table != "unit" && (!ok || !slices.Equal(values(phrase), values(other))) {
						t.Errorf("%s.%s is %q in %s, and %q in %s", table, name, phrase, pair[0].Code(), other, pair[1].Code())
					}
				}
			}
		}
	}
}

func TestAThirdLanguageFallsBackOnEnglish(t *testing.T) {
	l, err := Parse([]byte("[language]\ncode = 'fr'\n[figure]\ntitle = '{2} : {1}, x^{2}'\n"))
	if err != nil {
		t.Fatal(err)
	}
	for got, want := range map[string]string{
		l.Text("figure.title", "{2}", "b"): "b : {2}, x^{2}", l.Text("end.head"): "head end", l.Text("no.such"): "‹no.such›",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if _, err := Parse([]byte("name = 'Mill engine'")); err == nil {
		t.Error("an engine file was read as a language")
	}
}

func TestNumbers(t *testing.T) {
	en, de := load(t, "en"), load(t, "de")
	for _, c := range [][2]string{
		{de.Fixed(-1234.56, 1), "−1234,6"}, {en.Fixed(-0.001, 1), "0.0"}, {en.Fixed(1234567, 0), "1 234 567"},
		{en.Number(9.996, 3), "10.0"}, {en.Number(0.000123456, 3), "0.000123"}, {en.Number(123456, 3), "123 500"},
		{en.Short(0.25), "0.25"}, {en.Short(1200), "1200"}, {de.Ratio(1 / 7.5), "1/7,5"}, {de.Percent(1.0/3, 1), "33,3 %"},
		{de.Quantity(98.0665, units.Unit{Symbol: "kgf", Factor: 9.80665}), "10,0 kp"},
	} {
		if got := Plain(c[0]); got != c[1] {
			t.Errorf("got %q, want %q", got, c[1])
		}
	}
}

func TestTablesReadOnDemandAreThoseOfTheWholeFile(t *testing.T) {
	for _, code := range Codes() {
		data, err := fs.ReadFile(Files(), code+".toml")
		if err != nil {
			t.Fatal(err)
		}
		whole, err := Parse(data)
		if err != nil {
			t.Fatalf("%s: %v", code, err)
		}
		for name, read := range whole.tables {
			if lazy := parseOnDemand(topicFiles(code)).tables[name]; lazy == nil || !maps.Equal(lazy(), read()) {
				t.Errorf("%s: the table %s differs", code, name)
			}
		}
	}
}
