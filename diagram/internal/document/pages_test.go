package document

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// picture returns a figure that is one upright line, of a class of its own.
func picture(class string, height float64) *scene.Scene {
	line := []geom.Point{{}, {Y: height}}
	return &scene.Scene{
		Width: textWidth, Height: height, Shapes: []scene.Shape{{Lines: [][]geom.Point{line}, Class: class}},
	}
}

func TestPagesKeepFiguresWholeAndAreFilled(t *testing.T) {
	const sections = 10
	for seed := range uint64(20) {
		random, d := rand.New(rand.NewPCG(6, seed)), Document{Title: "Title", Width: 210, Height: 297}
		for i := range sections {
			name := fmt.Sprint(i)
			d.Blocks = append(d.Blocks, Block{Heading: "Heading " + name})
			d.Blocks = append(d.Blocks, Block{Paragraph: strings.Repeat("word ", 40+random.IntN(80))})
			d.Blocks = append(d.Blocks, Block{Figure: &Figure{
				Scene: picture(name, 90+100*random.Float64()), Caption: "Caption " + name,
				Main: i%3 == 0, MaxShrink: 40, MaxGrow: 70,
				Redraw: func(height float64) *scene.Scene { return picture(name, height) },
			}})
		}
		pages, figures := d.Pages(), 0
		for n, page := range pages {
			body := page.Texts[:len(page.Texts)-2] // without the foot
			last := body[len(body)-1]
			y := last.Box().Max.Y
			if y > d.Height-bottomMargin || (y < 0.7*d.Height && n < len(pages)-1) ||
				strings.HasPrefix(last.Line.String(), "Heading") {
				t.Errorf("seed %d: page %d ends at %.0f mm with %q", seed, n+1, y, last.Line)
			}
			for _, s := range page.Shapes {
				if s.Class == "" {
					continue
				}
				figures++
				top, bottom := s.Lines[0][0].Y, s.Lines[0][1].Y
				if top < topMargin || !slices.ContainsFunc(body, func(text scene.Text) bool {
					return text.Line.String() == "Caption "+s.Class && text.Box().Min.Y > bottom && text.At.Y < bottom+6
				}) {
					t.Errorf("seed %d: figure %s is not whole above its caption", seed, s.Class)
				}
				isHeading := func(b scene.Bookmark) bool { return b.Title == "Heading "+s.Class && b.Y < top }
				if !slices.ContainsFunc(page.Bookmarks, isHeading) {
					t.Errorf("seed %d: figure %s is not on the page of its heading", seed, s.Class)
				}
				i, _ := strconv.Atoi(s.Class)
				f := d.Blocks[3*i+2].Figure
				if change := bottom - top - f.Scene.Height; change < -f.MaxShrink-1e-6 || change > f.MaxGrow+1e-6 {
					t.Errorf("seed %d: figure %s (main: %t) went from %.0f to %.0f mm",
						seed, s.Class, f.Main, f.Scene.Height, bottom-top)
				}
			}
		}
		if figures != sections {
			t.Errorf("seed %d: %d figures, want %d", seed, figures, sections)
		}
	}
}

func TestLongTablesStayOnTheirPages(t *testing.T) {
	table := &Table{Head: []string{"name", "a", "b", "c"}}
	for i := range 200 {
		cells := []string{fmt.Sprint("row ", i), strings.Repeat("wide ", 12), "", strings.Repeat("wider ", 12)}
		table.Rows = append(table.Rows, cells)
	}
	d, rows := Document{Title: "Title", Width: 215.9, Height: 279.4, Blocks: []Block{{Table: table}}}, 0
	for n, page := range d.Pages() {
		for _, text := range page.Texts[:len(page.Texts)-2] {
			if box := text.Box(); box.Max.Y > d.Height-bottomMargin || box.Max.X > (d.Width+textWidth)/2+0.1 {
				t.Fatalf("%q runs off page %d", text.Line, n+1)
			}
			if strings.HasPrefix(text.Line.String(), "row") {
				rows++
			}
		}
	}
	if rows != len(table.Rows) {
		t.Errorf("%d rows are set, want %d", rows, len(table.Rows))
	}
}

func TestALimitOfPagesLowersMainFigures(t *testing.T) {
	d := Document{Title: "Title", Width: 210, Height: 297}
	for range 4 {
		d.Blocks = append(d.Blocks, Block{Heading: "Heading"}, Block{Figure: &Figure{
			Scene: picture("", 170), Main: true, MaxShrink: 75, MaxGrow: 90,
			Redraw: func(height float64) *scene.Scene { return picture("", height) },
		}})
	}
	free := len(d.Pages())
	d.MaxPages = 3
	if limited := len(d.Pages()); free != 4 || limited != 2 {
		t.Errorf("%d pages, and %d with the limit; want 4 and 2", free, limited)
	}
}

func TestALongParagraphRunsOn(t *testing.T) {
	const count = 3000
	d := Document{Title: "Title", Width: 210, Height: 297, Blocks: []Block{{Paragraph: strings.Repeat("word ", count)}}}
	found := 0
	for _, page := range d.Pages() {
		for _, text := range page.Texts {
			if text.Box().Max.Y < d.Height-bottomMargin {
				found += strings.Count(text.Line.String(), "word")
			}
		}
	}
	if found != count {
		t.Errorf("%d words stand within the pages, want %d", found, count)
	}
}
