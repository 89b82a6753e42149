package live

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnlyNamedCardsAreOpened(t *testing.T) {
	root := t.TempDir()
	folder, outside := filepath.Join(root, "engine"), filepath.Join(root, "outside.csv")
	for _, path := range []string{filepath.Join(folder, "card.csv"), filepath.Join(folder, "beside.csv"), outside} {
		write(t, path, goodCard(t))
	}
	c := given(t, filepath.Join(folder, "engine.toml"), measured)
	open := c.Given.Open
	c.Given.Open = func(name string) (fs.File, error) {
		if name != "card.csv" {
			t.Errorf("%s was opened", name)
		}
		return open(name)
	}
	s := newServer(t, c)

	if p := viewOf(t, s, edited(givenEngineID, measured+"# a remark\n")).Problem; p != nil {
		t.Fatalf("the named card is refused: %s", p.Message)
	}
	names := []string{"beside.csv", "../outside.csv", filepath.ToSlash(outside), "engine.toml", "missing.csv"}
	for _, name := range names {
		text := strings.Replace(measured, "card.csv", name, 1)
		for _, q := range []pageSettings{
			edited(givenEngineID, text),
			edited("mill", text),
			with(givenEngineID, "cylinder.card.file="+name),
			with(givenEngineID, "cylinder.card.crank.file="+name),
			with("bourne", "cylinder.card.file="+name),
		} {
			q.LastGood = q.Changes
			if p := viewOf(t, s, q).Problem; p == nil || !strings.Contains(p.Message, errUnknownCard.Error()) {
				t.Errorf("%s in %s %v gives %+v", name, q.Origin, q.Changes.Sets, p)
			}
		}
	}
	if p := viewOf(t, s, edited("mill", measured)).Problem; p == nil {
		t.Error("an example may open the given file's card")
	}
}

func TestTheNamedCardsAreThoseOfTheSavedFile(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, "card.csv"), goodCard(t))
	write(t, filepath.Join(folder, "second.csv"), goodCard(t))
	c := given(t, filepath.Join(folder, "engine.toml"), measured)
	s := newServer(t, c)

	write(t, c.Path, strings.Replace(measured, "card.csv", "second.csv", 1))
	if p := viewOf(t, s, with(givenEngineID, "cylinder.card.file=second.csv")).Problem; p != nil {
		t.Errorf("the card that the file now names is refused: %s", p.Message)
	}
	if viewOf(t, s, edited(givenEngineID, measured)).Problem == nil {
		t.Error("the card that the file no longer names is opened")
	}
}

func TestTheGivenFileIsReadAgain(t *testing.T) {
	mill := example(t, "mill")
	c := given(t, filepath.Join(t.TempDir(), "mill.toml"), mill)
	s := newServer(t, c)
	check := func(step string, speed float64, fault string) {
		t.Helper()
		a := ask[sourceResponse](t, s, "source", sourceRequest{givenEngineID})
		if !a.Watched || (a.Fault == "") != (fault == "") || !strings.Contains(a.Fault, fault) {
			t.Errorf("%s: watched is %t and the fault %q, want %q", step, a.Watched, a.Fault, fault)
		}
		if got := viewOf(t, s, with(givenEngineID)).Sliders[0].Value; got != speed {
			t.Errorf("%s: the speed is %g, want %g", step, got, speed)
		}
	}
	check("at first", 120, "")
	write(t, c.Path, strings.Replace(mill, "120 rpm", "150 rpm", 1))
	check("saved", 150, "")
	write(t, c.Path, strings.Replace(mill, "120 rpm", "fast", 1))
	check("broken", 150, `speed = "fast"`)
	if err := os.Remove(c.Path); err != nil {
		t.Fatal(err)
	}
	check("removed", 150, "no such file")
	write(t, c.Path, mill)
	check("restored", 120, "")
}

func TestASavedCardIsReadAgain(t *testing.T) {
	folder := t.TempDir()
	card := filepath.Join(folder, "card.csv")
	write(t, card, goodCard(t))
	s := newServer(t, given(t, filepath.Join(folder, "engine.toml"), measured))
	before := viewOf(t, s, with(givenEngineID), "indicator").panel(t, "indicator")

	write(t, card, "travel,pressure\n"+
		"0,40\n10,40\n20,40\n30,40\n50,25\n75,15\n100,10\n"+
		"100,0\n75,0\n50,0\n25,0\n10,2\n0,20\n")
	if fault := ask[sourceResponse](t, s, "source", sourceRequest{givenEngineID}).Fault; fault != "" {
		t.Fatal(fault)
	}
	after := viewOf(t, s, with(givenEngineID), "indicator").panel(t, "indicator")
	if after.SVG == before.SVG || after.Tag == before.Tag {
		t.Error("the figure is that of the old card")
	}
}

func TestNothingIsWritten(t *testing.T) {
	folder, mill := t.TempDir(), example(t, "mill")
	t.Chdir(folder)
	s := newServer(t, given(t, "mill.toml", mill))
	q := edited(givenEngineID, mill+"# a remark\n")
	q.Changes.Sets = []string{"speed=200rpm"}
	fullView(t, s, q)
	post(t, s, "figure", figureRequest{Settings: q, Name: "rod", Format: "pdf"})
	post(t, s, "handout", handoutRequest{Settings: q})
	post(t, s, "engine", engineRequest{q})
	if files, _ := os.ReadDir(folder); len(files) != 1 || read(t, "mill.toml") != mill {
		t.Errorf("the folder has changed: %v", files)
	}
}
