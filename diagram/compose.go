package diagram

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/words"
)

const (
	narrowWidth = 115 // below it, nothing stands side by side
	zoomWidth   = 180 // above it, a figure is enlarged
	// A fixed height squeezes and stretches the panels within these bounds.
	leastStretch, fairStretch, mostStretch = 0.35, 0.5, 4
)

// job is a figure that is yet to be drawn.
type job struct {
	Options
	title   string // the key of the diagram's name
	subject string // the engine's name, escaped
	draw    func(*sheet)
	draft   bool // only the height is wanted
}

// compose draws a figure. To meet a fixed height it draws it several times.
func compose(o Options, title, subject string, draw func(*sheet)) (*Figure, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	o.Width = cmp.Or(o.Width, defaultWidth)
	j := job{Options: o, title: title, subject: subject, draw: draw}
	if o.Height == 0 {
		s := j.run(max(1, o.Width/zoomWidth), 1, false)
		return s.figure(s.height), nil
	}
	// Drafts find the height, unless labels that go to the foot add to it.
	drafts := j
	drafts.draft = true
	draft := drafts.fit()
	s := j.run(draft.Zoom, draft.Stretch, draft.Brief)
	if !j.fits(s) {
		s = j.fit()
	}
	if !j.fits(s) {
		return nil, fmt.Errorf("a height of %g mm is too low: at a width of %g mm this figure needs at least %.0f mm; leave the height out to let it choose",
			o.Height, o.Width, math.Ceil(s.height*s.Zoom))
	}
	return s.figure(o.Height / s.Zoom), nil
}

// fit returns the drawing that best fills the fixed height, or else the lowest.
// Smaller type comes before squeezed panels, and these before less detail.
func (j job) fit() *sheet {
	s := j.run(max(1, j.Width/zoomWidth), fairStretch, false)
	for !j.fits(s) && s.Zoom > 1 && j.Width/s.Zoom < 3*zoomWidth {
		s = j.run(max(1, s.Zoom/1.12), fairStretch, false)
	}
	if !j.fits(s) {
		s = j.run(s.Zoom, leastStretch, true)
	}
	if !j.fits(s) {
		return s
	}
	return j.stretch(s)
}

func (j job) fits(s *sheet) bool { return s.height*s.Zoom <= j.Height }

// stretch returns the tallest drawing that fits, given one that does.
func (j job) stretch(low *sheet) *sheet {
	high := j.run(low.Zoom, mostStretch, low.Brief)
	if j.fits(high) {
		return high
	}
	// A table beside the panels may set the height while they are small, and
	// the width may stop them when they are large. Halving gets past both.
	least := low.height
	for round := range 10 {
		room, share := j.Height/low.Zoom-low.height, 0.5
		if room < 0.5 && low.height > least {
			break
		}
		if round%2 == 0 {
			share = max(0.02, (room-0.2)/(high.height-low.height))
		}
		if next := j.run(low.Zoom, low.Stretch+share*(high.Stretch-low.Stretch), low.Brief); j.fits(next) {
			low = next
		} else {
			high = next
		}
	}
	return low
}

func (j job) run(zoom, stretch float64, brief bool) *sheet {
	s := &sheet{lang: j.Language, units: j.Units, pens: newPens(j.Theme), landscape: j.Height > 0 && j.Width > 1.45*j.Height}
	s.narrow = j.Width < narrowWidth
	s.Plate = plate.New(plate.Setup{
		Width: j.Width / zoom, Zoom: zoom, Stretch: stretch, Brief: brief || s.narrow, Draft: j.draft,
		Grid: s.pens.grid, Language: j.Language,
	})
	s.title = s.say(j.title)
	if j.subject != "" {
		s.title = s.say("figure.title", s.title, j.subject)
	}
	s.title = cmp.Or(words.Escape(j.Title), s.title)
	if !j.NoTitle {
		s.Title(s.title)
	}
	j.draw(s)
	s.height = s.Close()
	return s
}

// figure returns the sheet, centred on a page of the given height.
func (s *sheet) figure(height float64) *Figure {
	shift := geom.Pt(0, (height-s.height)/2)
	f := &Figure{scene: s.Scene(height, shift.Y), unplaced: s.Unplaced, blank: shift.Y * s.Zoom}
	f.scene.Title = words.Plain(s.title)
	f.scene.Desc = cmp.Or(words.Plain(strings.Join(s.stated, "; ")), f.scene.Title)
	if marker, zoom := s.marker, s.Zoom; marker != nil {
		f.marker = func(angle kinematics.Angle) []geom.Point {
			from, to := marker(angle)
			return []geom.Point{from.Add(shift).Mul(zoom), to.Add(shift).Mul(zoom)}
		}
	}
	return f
}
