package document

import "github.com/crankplot/crankplot/diagram/internal/scene"

// How far a figure may depart from its natural height.
const (
	mostGrowth = 1.45 // a chart as wide as the column is then about square
	// A minor figure is lowered to this share, but not below so many mm: two
	// such figures and their texts fill a page.
	leastShare, leastHeight = 0.48, 66
	// mostMinor is the height in mm of a tall minor figure. From there
	// down, a figure sets its parts side by side.
	mostMinor = 110
	// mostUnlowered is what it may have on a page that would else stay empty.
	mostUnlowered = 160
)

// setLimits finds the heights that the box's figure may have, given the room
// that its text and caption leave on a page.
func (b *box) setLimits(room float64) {
	const slack = 0.01 // mm, against rounding in the sum of a page
	f, natural := b.figure, b.figure.Scene.Height
	b.usual, b.drawn = natural, map[float64]*scene.Scene{}
	if f.Redraw == nil {
		return
	}
	most := room - slack
	if !f.Main {
		most = min(most, mostMinor)
	}
	for _, height := range []float64{most, room - slack} {
		if height < b.usual && b.at(height) != nil {
			b.usual = height
		}
	}
	if f.Main {
		if taller := min(most, mostGrowth*natural); taller > natural {
			if picture := b.at(taller); picture != nil {
				b.grow = max(0, picture.Height-natural)
			}
		}
		return
	}
	least := max(leastShare*natural, leastHeight)
	for _, height := range []float64{least, (3*least + b.usual) / 4, (least + b.usual) / 2} {
		if height < b.usual && b.at(height) != nil {
			b.shrink = b.usual - height
			return
		}
	}
}

// at returns the box's figure at most so high, or nil. Each height is drawn once.
func (b *box) at(height float64) *scene.Scene {
	if _, ok := b.drawn[height]; !ok {
		b.drawn[height] = b.figure.Redraw(height)
	}
	return b.drawn[height]
}

// picture returns the box's figure, grown or shrunk by a share of what it may.
func (b *box) picture(give float64) *scene.Scene {
	height := b.usual + give*b.grow
	if give < 0 {
		height = b.usual + give*b.shrink
	}
	if height != b.figure.Scene.Height {
		for _, height := range []float64{height, b.usual - b.shrink} {
			if picture := b.at(height); picture != nil {
				return picture
			}
		}
	}
	return b.figure.Scene
}
