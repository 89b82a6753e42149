package paper

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// picture returns a figure that is one upright line, of a class of its own.
func picture(class string, height float64) *scene.Scene {
	line := []geom.Point{{}, {Y: height}}
	return &scene.Scene{Width: column, Height: height, Shapes: []scene.Shape{{Lines: [][]geom.Point{line}, Class: class}}}
}

func TestPagesKeepFiguresWholeAndAreFilled(t *testing.T) {
	const sections = 10
	for seed := range uint64(20) {
		random, d := rand.New(rand.NewPCG(6, seed)), Document{Title: "Title", Width: 210, Height: 297}
		for i := range sections {
			name := fmt.Sprint(i)
			d.Blocks = append(d.Blocks, Block{Heading: "Heading " + name}, Block{Paragraph: strings.Repeat("word ", 40+random.IntN(80))}, Block{Figure: &Figure{
				Scene: picture(name, 90+100*random.Float64()), Caption: "Caption " + name,
				Redraw: func(height float64) *scene.Scene { return picture(name, height) },
			}})
		}
		pages, figures := d.Pages(), 0
		for n, page := range pages {
			body := page.Texts[:len(page.Texts)-2] // without the foot
			last := body[len(body)-1]
			if y := last.Box().Max.Y; y > d.Height-footMargin || (y < d.Height/2 && n < len(pages)-1) || strings.HasPrefix(last.Line.String(), "Heading") {
				t.Errorf("seed %d: page %d ends at %.0f mm with %q", seed, n+1, y, last.Line)
			}
			for _, s := range page.Shapes {
				if s.Class == "" {
					continue
				}
				figures++
				top, bottom := s.Lines[0][0].Y, s.Lines[0][1].Y
				if top < headMargin || !slices.ContainsFunc(body, func(text scene.Text) bool {
					return text.Line.String() == "Caption "+s.Class && text.Box().Min.Y > bottom && text.At.Y < bottom+6
				}) {
					t.Errorf("seed %d: figure %s is not whole above its caption", seed, s.Class)
				}
			}
		}
		if figures != sections {
			t.Errorf("seed %d: %d figures, want %d", seed, figures, sections)
		}
	}
}
