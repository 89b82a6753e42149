package grid_test

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
)

// formula returns a random formula with its value, where A1 is 30 and B1 is 0.7.
func formula(random *rand.Rand, depth int) (string, float64) {
	if depth == 0 {
		i := random.IntN(4)
		return []string{"A1", "$B$1", "2.5", "PI()"}[i], []float64{30, 0.7, 2.5, math.Pi}[i]
	}
	a, x := formula(random, random.IntN(depth))
	b, y := formula(random, random.IntN(depth))
	forms := []struct {
		text  string
		value float64
	}{
		{"(@+#)", x + y}, {"(5-@*#)", 5 - x*y}, {"(-@)", -x}, {"(ABS(@)^1.3)", math.Pow(math.Abs(x), 1.3)},
		{"SIN(@*#/180)", math.Sin(x * y / 180)}, {"COS(RADIANS(@))", math.Cos(x * math.Pi / 180)},
		{"ROUND(5-@/2-#,12)", 5 - x/2 - y}, {"MAX(@,1+#)", max(x, 1+y)}, {"ABS(-@+#)", math.Abs(y - x)},
		{"IF(@>1.01,@,#*2)", map[bool]float64{true: x, false: 2 * y}[x > 1.01]}, {"SUM(A1:B1,@)", 30.7 + x},
	}
	f := forms[random.IntN(len(forms))]
	return strings.NewReplacer("@", a, "#", b).Replace(f.text), f.value
}

func TestNestedFormulas(t *testing.T) {
	random, book := rand.New(rand.NewPCG(1, 2)), excelize.NewFile()
	err := book.SetSheetRow("Sheet1", "A1", &[]float64{30, 0.7})
	texts, values := make([]string, 2000), make([]float64, 2000)
	for i := range texts {
		texts[i], values[i] = formula(random, 4)
		err = errors.Join(err, book.SetCellFormula("Sheet1", fmt.Sprint("C", i+1), texts[i]))
	}
	data, written := book.WriteToBuffer()
	if err = errors.Join(err, written); err != nil {
		t.Fatal(err)
	}
	folder := fstest.MapFS{"card": {Data: data.Bytes()}}
	sheets, refused := grid.Open(func() (fs.File, error) { return folder.Open("card") }, "")
	if refused != nil {
		t.Fatal(refused)
	}
	rows := 0
	err = sheets[0].Scan(grid.NoSeparator, func(r grid.Row) bool {
		got, ok := grid.ParseNumber(r.Cell(2))
		want := values[r.Line-1]
		if !ok || math.Abs(got.Value-want) > 1e-6*(1+math.Abs(want)) {
			t.Errorf("%s = %q, want %g", texts[r.Line-1], r.Cell(2), want)
		}
		rows++
		return true
	})
	if err != nil || rows != len(texts) {
		t.Errorf("%d rows and the error %v, want %d rows", rows, err, len(texts))
	}
}
