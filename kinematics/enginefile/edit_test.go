package enginefile

import (
	"slices"
	"strings"
	"testing"
)

func TestEdit(t *testing.T) {
	const one = "speed = \"fast\" # at fault\n[cylinder] # the first\nbore = \"1 m\"  # measured\n"
	const two = "speed = \"fast\" # at fault\n[[cylinder]] # the first\nbore = \"1 m\"  # measured\n\n[[cylinder]]\n" +
		"bore = \"2 m\"\n"
	for _, c := range []struct {
		name, text, want string
		sets             []string
	}{
		{"a file with a fault", one, strings.Replace(one, "1 m", "3 m", 1), []string{"cylinder.bore=3 m"}},
		{"an empty file", "", "speed = \"1 rpm\"\n", []string{"speed=1 rpm"}},
		{"a cylinder is added", one, two, []string{"cylinder.2={}", "cylinder.2.bore=2 m"}},
		{"a cylinder is removed", two, "speed = \"fast\" # at fault\n\n[[cylinder]]\nbore = \"2 m\"\n",
			[]string{"cylinder.1="}},
	} {
		if got, _, err := Edit([]byte(c.text), c.sets); err != nil || string(got) != c.want {
			t.Errorf("%s gives %v:\n%s", c.name, err, got)
		}
	}
	for _, c := range [][2]string{
		{"speed = fast", "name=A"}, {one, "sped=1 rpm"}, {one, "cylinder.1="}, {one, "cylinder.3={}"},
		{"cylinder.bore = 1", "cylinder.2={}"},
	} {
		if got, _, err := Edit([]byte(c[0]), []string{"name=B", c[1]}); err == nil || string(got) != c[0] {
			t.Errorf("%s gives %v:\n%s", c[1], err, got)
		}
	}
}

func TestEditGivesTheValues(t *testing.T) {
	_, got, err := Edit([]byte("[[cylinder]]\nCranks = [0, \"22,5 deg\"]\n[[cylinder]]\n"+
		"clearance = { head = \"5 %\" }\n[load]\nsin = { 2 = \"1 N m\" }\n"), nil)
	want := []Value{
		{Key: "cylinder.1", Table: true}, {Key: "cylinder.1.cranks", Text: "0; 22,5 deg"},
		{
			Key: "cylinder.2", Table: true}, {Key: "cylinder.2.clearance", Table: true}, {Key: "cylinder.2.clearance.head",
			Text: "5 %"},
		{Key: "load", Table: true}, {Key: "load.sin", Text: `{ 2 = "1 N m" }`},
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func FuzzEdit(f *testing.F) {
	f.Add("[cylinder]\nbore = 1 # a\n", "cylinder.2={}", "cylinder.1=")
	f.Add("cylinder = [{ steam = 1 }, 2]", "cylinder.steam.cutoff.head=1", "cylinder.2=")
	f.Fuzz(func(t *testing.T, text, first, second string) {
		edited, values, err := Edit([]byte(text), []string{first, second})
		if err != nil {
			return
		}
		if _, again, err := Edit(edited, nil); err != nil || !slices.Equal(values, again) {
			t.Errorf("the edited text has other values, or the fault %v:\n%s", err, edited)
		}
	})
}
