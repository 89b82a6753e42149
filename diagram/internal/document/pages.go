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
const topMargin, bottomMargin = 16, 19

// sideMargin is the least margin beside a figure, in mm.
const sideMargin = 15

// Room returns the width and the height of a page within its margins, in mm.
func (d *Document) Room() (width, height float64) {
	return d.Width - 2*sideMargin, d.Height - topMargin - bottomMargin
}

// Pages are broken where the sum of these costs and of the boxes' breakCost is least.
const (
	usualPageCost, overLimitPageCost = 1, 100 // the cost of a page; the second applies if MaxPages is exceeded
	emptyPageCost                    = 12     // for a blank page; less for one that is partly filled
	resizeCost                       = 0.2    // for a page whose figures are shrunk or enlarged as far as they may be
	shrunkMainFigureCost             = 8      // replaces resizeCost where a main figure is shrunk
	lastPageWeight                   = 0.2    // multiplies the cost of an underfilled last page, which may stay short
)

// Pages lays the document out and returns its pages, each with the title and its number at the foot.
func (d *Document) Pages() []*scene.Scene {
	_, availableHeight := d.Room()
	allBoxes := d.layOut()
	boxesByPage := breakPages(allBoxes, availableHeight, usualPageCost)
	if d.MaxPages > 0 && len(boxesByPage) > d.MaxPages {
		boxesByPage = breakPages(allBoxes, availableHeight, overLimitPageCost)
	}
	pages := make([]*scene.Scene, len(boxesByPage))
	for i, boxes := range boxesByPage {
		page := &scene.Scene{Width: d.Width, Height: d.Height, Title: words.Plain(d.Title), Language: d.Language}
		left, y := (d.Width-textWidth)/2, float64(topMargin)
		paste := func(part *scene.Scene, y float64) {
			moved := part.Moved(geom.Pt(left, y), 1)
			page.Shapes, page.Texts = append(page.Shapes, moved.Shapes...), append(page.Texts, moved.Texts...)
		}
		stretch, _ := fitFigures(boxes, availableHeight)
		for k, b := range boxes {
			if k > 0 {
				y += b.spaceAbove
			}
			if b.heading != "" {
				page.Bookmarks = append(page.Bookmarks, scene.Bookmark{Title: b.heading, Y: y - b.spaceAbove})
			}
			if b.figure != nil {
				picture := b.figure.stretchedPicture(stretch)
				paste(picture.Moved(geom.Pt((textWidth-picture.Width)/2, 0), 1), y)
				y += picture.Height
			}
			paste(&b.Scene, y)
			y += b.Height
		}
		footer := &box{}
		title := canvas.Wrap(d.Title, typeface.Regular, smallSize, textWidth-25)[0]
		footer.addText(title, typeface.Regular, smallSize, 0, textWidth, 0, scene.Start)
		footer.addText(fmt.Sprintf("%d / %d", i+1, len(boxesByPage)), typeface.Regular, smallSize, 0, textWidth, 0, scene.End)
		paste(&footer.Scene, d.Height-bottomMargin+6)
		pages[i] = page
	}
	return pages
}

// fitFigures returns how far the figures among a page's boxes must shrink or grow to fill the page. A stretch of −1
// is as small as they may be, 0 is unchanged, and 1 is as large as they may be. The cost says how bad the page then
// looks, and is infinite if the boxes do not fit.
func fitFigures(boxes []*box, availableHeight float64) (stretch, cost float64) {
	shrinkCost := resizeCost
	spareHeight, shrink, grow := availableHeight+boxes[0].spaceAbove, 0.0, 0.0
	for _, b := range boxes {
		spareHeight -= b.spaceAbove + b.Height
		if f := b.figure; f != nil {
			spareHeight, shrink, grow = spareHeight-f.Scene.Height, shrink+f.MaxShrink, grow+f.MaxGrow
			if f.Main {
				shrinkCost = shrunkMainFigureCost
			}
		}
	}
	switch {
	case spareHeight < -shrink:
		return -1, math.Inf(1)
	case spareHeight < 0:
		stretch = spareHeight / shrink
		return stretch, shrinkCost * stretch * stretch
	case spareHeight < grow:
		stretch = spareHeight / grow
	default:
		stretch = 1
	}
	emptyShare := max(0, spareHeight-grow) / availableHeight
	return stretch, resizeCost*stretch*stretch + emptyPageCost*emptyShare*emptyShare
}

// breakPages divides the boxes into pages so that the sum of all costs is least. It finds the best division of the
// first n boxes for each n in turn.
func breakPages(boxes []*box, availableHeight, pageCost float64) [][]*box {
	leastCost, lastPageStart := make([]float64, len(boxes)+1), make([]int, len(boxes)+1)
	for end := 1; end <= len(boxes); end++ {
		// A box that is too tall for any page gets one of its own.
		leastCost[end], lastPageStart[end] = leastCost[end-1]+2*forbiddenBreakCost, end-1
		for first := end - 1; first >= 0; first-- {
			stretch, fitCost := fitFigures(boxes[first:end], availableHeight)
			if math.IsInf(fitCost, 1) {
				break
			}
			if end == len(boxes) && stretch > 0 {
				fitCost *= lastPageWeight
			}
			total := leastCost[first] + boxes[first].breakCost + fitCost + pageCost
			if total < leastCost[end] {
				leastCost[end], lastPageStart[end] = total, first
			}
		}
	}
	var pages [][]*box
	for end := len(boxes); end > 0; end = lastPageStart[end] {
		pages = append(pages, boxes[lastPageStart[end]:end])
	}
	slices.Reverse(pages)
	return pages
}
