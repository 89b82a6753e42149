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

// sideMargin is the least margin beside a figure, in mm.
const sideMargin = 15

// Room returns the most width and height of what a page holds.
func (d *Document) Room() (width, height float64) {
	return d.Width - 2*sideMargin, d.Height - headMargin - footMargin
}

// What makes pages bad, in the units of the costs of a page break.
const (
	usualPageCost, scarcePageCost = 1, 100 // each page; the second if there are too many
	emptyPageCost                 = 12     // a blank page
	resizeCost                    = 0.2    // figures at the limit of their heights
	loweredMainCost               = 8      // the same, where a main figure is lowered
	lastPageWeight                = 0.2    // the share of its badness that counts, since it may stay short
)

// Pages sets the document in pages.
func (d *Document) Pages() []*scene.Scene {
	_, room := d.Room()
	all := d.boxes()
	groups := breakPages(all, room, usualPageCost)
	if d.MostPages > 0 && len(groups) > d.MostPages {
		groups = breakPages(all, room, scarcePageCost)
	}
	pages := make([]*scene.Scene, len(groups))
	for i, boxes := range groups {
		page := &scene.Scene{Width: d.Width, Height: d.Height, Title: words.Plain(d.Title), Language: d.Language}
		left, y := (d.Width-column)/2, float64(headMargin)
		paste := func(part *scene.Scene, y float64) {
			moved := part.Moved(geom.Pt(left, y), 1)
			page.Shapes, page.Texts = append(page.Shapes, moved.Shapes...), append(page.Texts, moved.Texts...)
		}
		give, _ := fitFigures(boxes, room)
		for k, b := range boxes {
			if k > 0 {
				y += b.spaceAbove
			}
			if b.heading != "" {
				page.Bookmarks = append(page.Bookmarks, scene.Bookmark{Title: b.heading, Y: y - b.spaceAbove})
			}
			if b.figure != nil {
				picture := b.figure.picture(give)
				paste(picture.Moved(geom.Pt((column-picture.Width)/2, 0), 1), y)
				y += picture.Height
			}
			paste(&b.Scene, y)
			y += b.Height
		}
		foot := &box{}
		title := canvas.Wrap(d.Title, typeface.Regular, smallSize, column-25)[0]
		foot.text(title, typeface.Regular, smallSize, 0, column, 0, scene.Start)
		foot.text(fmt.Sprintf("%d / %d", i+1, len(groups)), typeface.Regular, smallSize, 0, column, 0, scene.End)
		paste(&foot.Scene, d.Height-footMargin+6)
		pages[i] = page
	}
	return pages
}

// fitFigures returns how far, from −1 to 1, the figures of a page must shrink or grow
// to fill it, and how bad the page then looks.
func fitFigures(boxes []*box, room float64) (give, badness float64) {
	stiffness := resizeCost
	spare, shrink, grow := room+boxes[0].spaceAbove, 0.0, 0.0
	for _, b := range boxes {
		spare -= b.spaceAbove + b.Height
		if f := b.figure; f != nil {
			spare, shrink, grow = spare-f.Scene.Height, shrink+f.Shrink, grow+f.Grow
			if f.Main {
				stiffness = loweredMainCost
			}
		}
	}
	switch {
	case spare < -shrink:
		return -1, math.Inf(1)
	case spare < 0:
		give = spare / shrink
		return give, stiffness * give * give
	case spare < grow:
		give = spare / grow
	default:
		give = 1
	}
	empty := max(0, spare-grow) / room
	return give, resizeCost*give*give + emptyPageCost*empty*empty
}

// breakPages parts the boxes into the pages that are least bad in sum.
func breakPages(boxes []*box, room, pageCost float64) [][]*box {
	cost, start := make([]float64, len(boxes)+1), make([]int, len(boxes)+1)
	for end := 1; end <= len(boxes); end++ {
		// A box that is too tall for any page gets one of its own.
		cost[end], start[end] = cost[end-1]+2*forbiddenBreak, end-1
		for first := end - 1; first >= 0; first-- {
			give, badness := fitFigures(boxes[first:end], room)
			if math.IsInf(badness, 1) {
				break
			}
			if end == len(boxes) && give > 0 {
				badness *= lastPageWeight
			}
			c := cost[first] + boxes[first].breakCost + badness + pageCost
			if c < cost[end] {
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
