package document

import (
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The margins above and below the text, in mm.
const headMargin, footMargin = 16, 19

// room returns the height of a page's text.
func (d *Document) room() float64 { return d.Height - headMargin - footMargin }

// sideMargin is the least margin beside a figure, in mm.
const sideMargin = 15

// Room returns the most width and height of what a page holds.
func (d *Document) Room() (width, height float64) { return d.Width - 2*sideMargin, d.room() }

// layout returns the boxes of each page, and the picture that each figure then has.
func (d *Document) layout() ([][]*box, map[*Figure]*scene.Scene) {
	pages, pictures := breakPages(d.boxes(), d.room()), map[*Figure]*scene.Scene{}
	for i, boxes := range pages {
		give, _ := fit(boxes, d.room(), i == len(pages)-1)
		spare := d.room() + boxes[0].above
		for _, b := range boxes {
			spare -= b.above + b.Height
			if b.figure != nil {
				pictures[b.figure] = b.picture(give)
				spare -= pictures[b.figure].Height
			}
		}
		// Room that nothing else wants lets a minor figure have its own height again.
		for _, b := range boxes {
			if f := b.figure; f != nil && f.Scene.Height <= mostUnlowered {
				if more := f.Scene.Height - pictures[f].Height; more > 0 && more <= spare {
					pictures[f], spare = f.Scene, spare-more
				}
			}
		}
	}
	return pages, pictures
}

// Pages sets the document in pages.
func (d *Document) Pages() []*scene.Scene {
	groups, pictures := d.layout()
	pages := make([]*scene.Scene, len(groups))
	for i, boxes := range groups {
		page := &scene.Scene{Width: d.Width, Height: d.Height, Title: words.Plain(d.Title), Language: d.Language}
		left, y := (d.Width-column)/2, float64(headMargin)
		paste := func(part *scene.Scene, y float64) {
			moved := part.Moved(geom.Pt(left, y), 1)
			page.Shapes, page.Texts = append(page.Shapes, moved.Shapes...), append(page.Texts, moved.Texts...)
		}
		for k, b := range boxes {
			if k > 0 {
				y += b.above
			}
			if b.heading != "" {
				page.Bookmarks = append(page.Bookmarks, scene.Bookmark{Title: b.heading, Y: y - b.above})
			}
			if picture := pictures[b.figure]; picture != nil {
				paste(picture.Moved(geom.Pt((column-picture.Width)/2, 0), 1), y)
				y += picture.Height
			}
			paste(&b.Scene, y)
			y += b.Height
		}
		foot := &box{}
		foot.text(canvas.Wrap(d.Title, typeface.Regular, smallSize, column-25)[0], typeface.Regular, smallSize, 0, column, 0, scene.Start)
		foot.text(fmt.Sprintf("%d / %d", i+1, len(groups)), typeface.Regular, smallSize, 0, column, 0, scene.End)
		paste(&foot.Scene, d.Height-footMargin+6)
		pages[i] = page
	}
	return pages
}

// fit returns how far, from −1 to 1, the figures of a page must shrink or grow
// to fill it, and how bad the page then looks. The last page may stay short.
func fit(boxes []*box, room float64, last bool) (give, badness float64) {
	spare, shrink, grow := room+boxes[0].above, 0.0, 0.0
	for _, b := range boxes {
		spare -= b.above + b.Height + b.usual
		shrink, grow = shrink+b.shrink, grow+b.grow
	}
	stunted := 8 * grow / room // the cost of a main figure that does not grow at all
	switch {
	case spare < -shrink:
		return -1, math.Inf(1)
	case spare < 0:
		give = spare / shrink
		return give, stunted - 0.3*give*give*give
	case spare < grow:
		give = spare / grow
		return give, stunted * (1 - give) * (1 - give)
	}
	empty := (spare - grow) / room
	if last {
		return 1, 0.5 * math.Pow(empty, 4)
	}
	return 1, 4 * empty * empty
}

// breakPages parts the boxes into the pages that are least bad in sum.
func breakPages(boxes []*box, room float64) [][]*box {
	const pageCost = 0.5 // forty copies are to be printed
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
