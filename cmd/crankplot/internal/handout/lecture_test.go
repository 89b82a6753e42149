package handout

import (
	"regexp"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestAShortHandoutHasAtMostFivePages(t *testing.T) {
	page := regexp.MustCompile(`/Type ?/Page\b`)
	german, err := words.Load("de") // it takes more room than English, and so does Letter
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range catalog.Examples() {
		o := Options{Short: true, Paper: diagram.Letter, Intro: strings.Repeat("Wort ", 200)}
		o.Language = german
		pdf, _, err := Write(load(t, name), o)
		n := len(page.FindAll(pdf, -1))
		if err != nil || n < 1 || n > 5 {
			t.Errorf("%s has %d pages, error %v", name, n, err)
		}
	}
}

func TestOnlyKeepsItsOrderAndBringsItsOwnTables(t *testing.T) {
	text := read(t, load(t, "mill"), Options{Only: []string{"zeuner", "balance", "zeuner"}}, "en")
	holds(t, text, "2\u2002Zeuner", "3\u2002Balance", "4\u2002Results", "Main valve", "Shaking of the frame")
	lacks(t, text, `Euler|Indicated power|Mean effective pressure|Gap at|steam card`)
}

func TestTheIntroStaysText(t *testing.T) {
	const first = `*a* _{b} <i>c</i> {1} {radius} \d & e`
	text := read(t, load(t, "mill"), Options{Only: []string{"piston"}, Intro: first + "\r\n\r\nOne\nline"}, "en")
	holds(t, text, first+"\nOne line\n")
}

func TestNothingIsSaidOfPartsThatTheMachineLacks(t *testing.T) {
	const weights = `counterweight[^s]|[^o] counterweights` // anything but "no counterweights"
	lacks(t, read(t, load(t, "car"), Options{}, "en"), `wrought|Reuleaux|`+weights)
	locomotive := read(t, load(t, "walschaerts"), Options{}, "en")
	lacks(t, locomotive, `flywheel|`+weights)
	holds(t, locomotive, "with the cylinder on the right")
}

func TestWarningsStayOutOfTheHandout(t *testing.T) {
	lacks(t, read(t, load(t, "mill"), Options{Only: []string{"rod"}}, "en"), `too stocky`)
}
