package handout

import (
	"fmt"
	"html"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// calculator evaluates printed arithmetic, as a student would. Its values are in SI and radians.
type calculator struct {
	t    *testing.T
	rest string
}

// quantity matches a number and its unit, in which a slash is not followed by a number or a sign.
var quantity = regexp.MustCompile(`^([0-9](?:\x{a0}?[0-9.])*)(°|π|\x{a0}[a-zA-Z%][a-zA-Z·²³]*(?:/[a-z][a-z²³]*)?)?`)

func (c *calculator) take(prefix string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(c.rest, " \u00a0"), prefix)
	if ok {
		c.rest = rest
	}
	return ok
}

func (c *calculator) sum() float64 {
	v := c.product()
	for {
		switch {
		case c.take("+"):
			v += c.product()
		case c.take("−"):
			v -= c.product()
		default:
			return v
		}
	}
}

func (c *calculator) product() float64 {
	v := c.factor()
	for {
		switch {
		case c.take("·"):
			v *= c.factor()
		case c.take("/"):
			v /= c.factor()
		default:
			return v
		}
	}
}

func (c *calculator) factor() float64 {
	functions := map[string]func(float64) float64{"sin": math.Sin, "cos": math.Cos, "arcsin": math.Asin, "√": math.Sqrt}
	for name, f := range functions {
		if c.take(name) {
			return f(c.factor())
		}
	}
	switch {
	case c.take("−"):
		return -c.factor()
	case c.take("π"):
		return math.Pi
	case c.take("("):
		v := c.sum()
		c.take(")")
		if c.take("²") {
			return v * v
		}
		return v
	}
	v, _ := c.quantity()
	return v
}

// quantity returns a value, and what one step of its last digit is worth.
func (c *calculator) quantity() (value, step float64) {
	c.take("")
	m := quantity.FindStringSubmatch(c.rest)
	if m == nil {
		c.t.Fatalf("no number at %q", c.rest)
	}
	c.rest = c.rest[len(m[0]):]
	number, err := strconv.ParseFloat(strings.ReplaceAll(m[1], "\u00a0", ""), 64)
	if err != nil {
		c.t.Fatal(err)
	}
	_, decimals, _ := strings.Cut(m[1], ".")
	unit := c.unit(strings.TrimSpace(m[2]))
	return number * unit, math.Pow10(-len(decimals)) * unit
}

func (c *calculator) unit(symbol string) float64 {
	plain := map[string]float64{"": 1, "s": 1, "Hz": 1, "%": 0.01, "°": math.Pi / 180, "π": math.Pi}
	if factor, ok := plain[symbol]; ok {
		return factor
	}
	for d := units.Length; d <= units.LineLoad; d++ {
		if u, ok := units.Lookup(symbol, d); ok {
			return u.Factor
		}
	}
	length, ok := strings.CutSuffix(symbol, "²")
	if !ok {
		c.t.Fatalf("unknown unit %q", symbol)
	}
	return math.Pow(c.unit(length), 2)
}

var listItem = regexp.MustCompile(`<li>(.*)</li>`)

// checkFormulas works out each formula of a handout, and returns how many there are.
func checkFormulas(t *testing.T, in catalog.Input, system units.System) int {
	t.Helper()
	english, err := words.Load("en")
	if err != nil {
		t.Fatal(err)
	}
	o := Options{HTML: true}
	o.Language, o.Units = english, system
	page, _, err := Write(in, o)
	if err != nil {
		t.Fatal(err)
	}
	text := string(page[:strings.LastIndex(string(page), "Assumptions</h2>")])
	items := listItem.FindAllStringSubmatch(strings.ReplaceAll(text, "s<sup>−1</sup>", "Hz"), -1)
	for _, item := range items {
		line, _, _ := strings.Cut(html.UnescapeString(tags.ReplaceAllString(item[1], "")), ";")
		sides := strings.Split(line, "=")
		numbers, result := &calculator{t, sides[len(sides)-2]}, &calculator{t, sides[len(sides)-1]}
		got, sign := numbers.sum(), 1.0
		if result.take("−") {
			sign = -1
		}
		printed, step := result.quantity()
		numbers.take("")
		if numbers.rest != "" || !(math.Abs(got-sign*printed) <= max(step, 0.005*printed)) {
			t.Errorf("%s\ngives %g in SI, and leaves %q unread", line, got, numbers.rest)
		}
	}
	return len(items)
}

func TestEveryFormulaGivesItsPrintedResult(t *testing.T) {
	machines := [][]string{
		{"mill", "cylinder.orientation=vertical"},
		{"model", "cylinder.valve.admission=inside"},
		{"walschaerts", "cylinder.valve.notch=-0.5"},
		{"stephenson", "cylinder.valve.notch=0"},
		{"locomotive", "cylinder.cranks=[0,120,240]", `cylinder.positions=["-1 m","0 m","1 m"]`},
		{"car", "counterweights.reciprocating_share=1/2", "counterweights.radius=40mm"},
		{"speed = \"150 rpm\"\ntorque = { mean = \"500 N m\", sin = { 2 = \"60 N m\" } }\nflywheel.inertia = \"9 kg m2\""},
	}
	for _, name := range catalog.Examples() {
		machines = append(machines, []string{name})
	}
	for i, machine := range machines {
		t.Run(fmt.Sprintf("%d %.12s", i, machine[0]), func(t *testing.T) {
			t.Parallel()
			in := load(t, machine[0], machine[1:]...)
			n := checkFormulas(t, in, units.Systems()[i%len(units.Systems())])
			if n < 3 {
				t.Errorf("there are only %d formulas", n)
			}
		})
	}
}

func TestEveryDiagramHasFormulas(t *testing.T) {
	for _, name := range catalog.Names() {
		if formulasByDiagram[name] == nil {
			t.Errorf("%s has none", name)
		}
	}
}
