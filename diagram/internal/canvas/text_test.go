package canvas

import (
	"strings"
	"testing"
)

func TestTitleKeepsANumberWithItsUnit(t *testing.T) {
	for n := range 40 {
		p := blank()
		p.TitleBlock(strings.Repeat("i", 2*n+1)+" model engine, 18 1/2 in × 25 mm", box.Width()).Draw(box.Min)
		for _, text := range p.texts {
			line := text.Line.String()
			if strings.HasSuffix(line, "18") || strings.HasSuffix(line, "1/2") ||
				strings.HasSuffix(line, "25") || strings.HasSuffix(line, "×") {
				t.Errorf("a line of the title is %q", line)
			}
		}
	}
}
