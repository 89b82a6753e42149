package render_test

import (
	"io"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/render"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

type format struct {
	name  string
	write func(io.Writer, *scene.Scene) error
}

var formats = []format{
	{"svg", render.SVG},
	{"png", func(w io.Writer, s *scene.Scene) error { return render.PNG(w, s, 300) }},
	{"pdf", func(w io.Writer, s *scene.Scene) error { return render.PDF(w, s) }},
}

func BenchmarkChart(b *testing.B) {
	s := chart()
	for _, f := range formats {
		b.Run(f.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := f.write(io.Discard, s); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
