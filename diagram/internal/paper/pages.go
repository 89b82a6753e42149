package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The margins above and below the text, in mm.
const headMargin, footMargin = 18, 21

// Pages sets the document in pages.
func (d *Document) Pages() []*scene.Scene {
	room := d.Height - headMargin - footMargin
	groups := breakPages(d.boxes(), room)
	pages := make([]*scene.Scene, len(groups))
	for i, boxes := range groups {
		page := &scene.Scene{Width: d.Width, Height: d.Height, Title: words.Plain(d.Title), Language: d.Language}
		left, y := (d.Width-column)/2, float64(headMargin)
		paste := func(part *scene.Scene, y float64) {
			moved := part.Moved(geom.Pt(left, y), 1)
			page.Shapes, page.Texts = append(page.Shapes, moved.Shapes...), append(page.Texts, moved.Texts...)
		}
		give, _ := fit(boxes, room, i == len(groups)-1)
		for k, b := range boxes {
			if k > 0 {
				y += b.above
			}
			if b.figure != nil {
				picture := b.picture(give)
				paste(picture, y)
				y += picture.Height
			}
			paste(&b.Scene, y)
			y += b.Height
		}
		foot := &box{}
		foot.text(plate.Wrap(d.Title, typeface.Regular, smallSize, column-25)[0], typeface.Regular, smallSize, 0, column, 0, scene.Start)
		foot.text(fmt.Sprintf("%d / %d", i+1, len(groups)), typeface.Regular, smallSize, 0, column, 0, scene.End)
		paste(&foot.Scene, d.Height-footMargin+6)
		pages[i] = page
	}
	return pages
}

// picture returns the box's figure, grown or shrunk by a share of what it may.
func (b *box) picture(give float64) *scene.Scene {
	natural, change := b.figure.Scene.Height, give*b.grow
	if give < 0 {
		change = give * b.shrink
	}
	if change != 0 {
		for _, height := range []float64{natural + change, natural - b.shrink} {
			if picture := b.figure.Redraw(height); picture != nil {
				return picture
			}
		}
	}
	return b.figure.Scene
}

// fit returns how far, from −1 to 1, the figures of a page must shrink or grow
// to fill it, and how bad the page then looks. The last page may stay short.
func fit(boxes []*box, room float64, last bool) (give, badness float64) {
	spare, shrink, grow := room+boxes[0].above, 0.0, 0.0
	for _, b := range boxes {
		spare -= b.above + b.height()
		shrink, grow = shrink+b.shrink, grow+b.grow
	}
	switch {
	case spare < -shrink:
		return -1, math.Inf(1)
	case spare < 0:
		give = spare / shrink
		return give, -0.6 * give * give * give
	case last:
		return 0, 0.5 * math.Pow(spare/room, 4)
	case spare < grow:
		give = spare / grow
		return give, 0.05 * give * give
	}
	empty := (spare - grow) / room
	return 1, 0.05 + 8*empty*empty
}

// breakPages parts the boxes into the pages that are least bad in sum.
func breakPages(boxes []*box, room float64) [][]*box {
	const pageCost = 0.1 // forty copies are to be printed
	cost, start := make([]float64, len(boxes)+1), make([]int, len(boxes)+1)
	for end := 1; end <= len(boxes); end++ {
		// A box that is too tall for any page gets one of its own.
		cost[end], start[end] = cost[end-1]+2*never, end-1
		for first := end - 1; first >= 0; first-- {
			_, badness := fit(boxes[first:end], room, end == len(boxes))
			if math.IsInf(badness, 1) {
				break
			}
			if c := cost[first] + boxes[first].parted + badness + pageCost; c < cost[end] {
				cost[end], start[end] = c, first
			}
		}
	}
	var pages [][]*box
	for end := len(boxes); end > 0; end = start[end] {
		pages = append(pages, boxes[start[end]:end])
	}
	slices.Reverse(pages)
	return pages
}
