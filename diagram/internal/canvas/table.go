package canvas

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Table is a small ruled table. Its first column holds names, the others numbers.
type Table struct {
	// Groups, if there are any, each head an equal number of the columns
	// after the first.
	Groups []string
	Head   []string
	Rows   [][]string
}

const leastCellGap, mostCellGap = 1.8, 5.0

func (p *Canvas) cellWidths(t Table) (widths []float64, sum float64) {
	widths = make([]float64, len(t.Head))
	for _, row := range append([][]string{t.Head}, t.Rows...) {
		for i, text := range row {
			widths[i] = max(widths[i], p.Measure(text))
		}
	}
	for g, group := range t.Groups {
		n := (len(widths) - 1) / len(t.Groups)
		lack := p.Measure(group) - leastCellGap*float64(n-1)
		for _, w := range widths[1+g*n : 1+(g+1)*n] {
			lack -= w
		}
		widths[1+g*n] += max(0, lack)
	}
	for _, w := range widths {
		sum += w
	}
	return widths, sum
}

func (p *Canvas) leastWidth(t Table) float64 {
	widths, sum := p.cellWidths(t)
	return sum + leastCellGap*float64(len(widths)-1)
}

// TableWidth returns the least width of a table: whole if that fits the room,
// and else group by group.
func (p *Canvas) TableWidth(t Table, room float64) float64 {
	width := p.leastWidth(t)
	if width > room && len(t.Groups) > 1 {
		width = 0
		for g := range t.Groups {
			width = max(width, p.leastWidth(t.group(g)))
		}
	}
	return width
}

// Table sets a table at the top of the column. One that is too wide is set
// group by group.
func (p *Canvas) Table(t Table) {
	if len(t.Groups) > 1 && p.leastWidth(t) > p.Span() {
		for g := range t.Groups {
			p.Table(t.group(g))
		}
		return
	}
	widths, sum := p.cellWidths(t)
	gap := max(leastCellGap/2, min(mostCellGap, (p.Span()-sum)/float64(len(widths)-1)))
	rights := make([]float64, len(widths))
	x := p.Left - gap
	for i, w := range widths {
		x += gap + w
		rights[i] = x
	}
	rule := func(from, to, weight float64) {
		p.Segment(geom.Pt(from, p.Y), geom.Pt(to, p.Y), Pen{Color: Black, Width: weight}, "table")
	}
	baseline := func() float64 { return p.Y + 0.7 + 0.8*p.Small()*typeface.MMPerPoint }
	step := leading(p.Small()) + 0.3
	row := func(cells []string) {
		for i, text := range cells {
			t := scene.Text{Line: p.small(text), At: geom.Pt(rights[i], baseline()), Anchor: scene.End, Class: "table"}
			if i == 0 {
				t.At.X, t.Anchor = p.Left, scene.Start
			}
			p.put(t)
		}
		p.Y += step
	}

	p.Y += 1.5
	rule(p.Left, x, Thin)
	if len(t.Groups) > 0 {
		n, y := (len(widths)-1)/len(t.Groups), baseline()
		p.Y += step + 0.4
		for g, group := range t.Groups {
			from, to := rights[g*n]+gap, rights[(g+1)*n]
			p.put(scene.Text{Line: p.small(group), At: geom.Pt((from+to)/2, y), Anchor: scene.Middle, Class: "table"})
			rule(from, to, Hair)
		}
	}
	row(t.Head)
	p.Y += 0.5
	rule(p.Left, x, Hair)
	for _, cells := range t.Rows {
		row(cells)
	}
	p.Y += 0.6
	rule(p.Left, x, Thin)
	p.Y += 0.5
}

// group returns the table with the columns of one group only.
func (t Table) group(g int) Table {
	n := (len(t.Head) - 1) / len(t.Groups)
	pick := func(row []string) []string { return append([]string{row[0]}, row[1+g*n:1+(g+1)*n]...) }
	part := Table{Groups: t.Groups[g : g+1], Head: pick(t.Head)}
	for _, row := range t.Rows {
		part.Rows = append(part.Rows, pick(row))
	}
	return part
}
