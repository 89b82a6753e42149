package render_test

import (
	"io"
	"testing"
)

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
