package figure

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/words"
)

// NarrowWidth is the width in mm below which nothing stands side by side.
const NarrowWidth = 115

const (
	zoomWidth = 180 // above it, a figure is enlarged
	// A fixed height squeezes and stretches the panels within these bounds.
	leastStretch, fairStretch, mostStretch = 0.35, 0.5, 4

	zoomStep       = 1.12          // type shrinks by about a point at a time
	widestLayout   = 3 * zoomWidth // beyond it, smaller type saves no more height
	landscapeRatio = 1.45          // of width to height: slides are over it, A4 is under

	shrinkStep = 1.04 // of a figure that is too tall even in the smallest type
	leastZoom  = 0.75 // 7 pt then becomes a little over 5 pt
)

// topDown is the state of a figure that is drawn from the top down, without panels.
type topDown struct {
	Narrow    bool // nothing stands side by side
	Landscape bool // a fixed height asks for a wide arrangement

	title  string
	noData bool
	stated []string // the facts, for the file's description
	height float64
}

// Drawing is a finished sheet.
type Drawing struct {
	Scene    *scene.Scene
	Marker   func(kinematics.Angle) (from, to geom.Point) // nil if it shows no crank angle
	Unplaced []string                                     // the labels that found no room
	Blank    float64                                      // mm above and below, where a fixed height is not filled
	Cramped  string                                       // what a fixed height has cost, beyond squeezed panels
}

// job is a figure that is yet to be drawn.
type job struct {
	Request
	title   string // the key of the diagram's name
	subject string // the engine's name, escaped
	draw    func(*Builder)
	draft   bool // only the height is wanted
	wide    bool // the panels stand as on a slide
}

// Compose draws a figure, given the key of its title and the name of its
// subject. To meet a fixed height it draws it several times.
func Compose(o Request, title, subject string, draw func(*Builder)) (*Drawing, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	o.Width = cmp.Or(o.Width, defaultWidth)
	j := job{Request: o, title: title, subject: subject, draw: draw, wide: o.Height > 0 && o.Width > landscapeRatio*o.Height}
	if o.Height == 0 {
		s := j.run(max(1, o.Width/zoomWidth), 1, false)
		return s.figure(s.height), nil
	}
	s := j.meet()
	if j.fits(s) {
		return s.figure(o.Height / s.Zoom), nil
	}
	tooLow := fmt.Sprintf("a height of %.6g mm is too low: at a width of %.6g mm this figure needs at least %.0f mm",
		o.Height, o.Width, math.Ceil(s.height*s.Zoom))
	s, losses := j.cramp(s)
	if !j.fits(s) {
		return nil, fmt.Errorf("%s; leave the height out to let it choose", tooLow)
	}
	d := s.figure(o.Height / s.Zoom)
	d.Cramped = tooLow + ", so " + cmp.Or(strings.Join(losses, " and "), "it is squeezed further")
	return d, nil
}

// cramp lowers a drawing that is too tall, until it fits or nothing more can
// be given up, and says what was lost.
func (j job) cramp(s *Builder) (_ *Builder, losses []string) {
	if !j.NoData && len(s.stated) > 0 {
		j.NoData, losses = true, append(losses, "its lines of data are left out")
		s = j.meet()
	}
	if !j.fits(s) && !j.wide {
		j.wide = true
		s = j.meet()
	}
	for !j.fits(s) && s.Zoom/shrinkStep >= leastZoom {
		s = j.run(s.Zoom/shrinkStep, leastStretch, true)
	}
	if s.Zoom < 1 {
		losses = append(losses, fmt.Sprintf("its type shrinks to %.1f pt", s.Small()*s.Zoom))
	}
	return s, losses
}

// meet draws the figure for its fixed height. Drafts find the layout, unless
// labels that go to the foot add to the height.
func (j job) meet() *Builder {
	drafts := j
	drafts.draft = true
	draft := drafts.fit()
	s := j.run(draft.Zoom, draft.Stretch, draft.Brief)
	if !j.fits(s) && j.fits(draft) {
		return j.fit()
	}
	return s
}

// fit returns the drawing that best fills the fixed height, or else the lowest.
// Smaller type comes before squeezed panels, and these before less detail.
func (j job) fit() *Builder {
	s := j.run(max(1, j.Width/zoomWidth), fairStretch, false)
	for !j.fits(s) && s.Zoom > 1 && j.Width/s.Zoom < widestLayout {
		s = j.run(max(1, s.Zoom/zoomStep), fairStretch, false)
	}
	if !j.fits(s) {
		s = j.run(s.Zoom, leastStretch, true)
	}
	if !j.fits(s) {
		return s
	}
	return j.stretch(s)
}

func (j job) fits(s *Builder) bool { return s.height*s.Zoom <= j.Height }

// stretch returns the tallest drawing that fits, given one that does.
func (j job) stretch(low *Builder) *Builder {
	high := j.run(low.Zoom, mostStretch, low.Brief)
	if j.fits(high) {
		return high
	}
	// A table beside the panels may set the height while they are small, and
	// the width may stop them when they are large. Halving gets past both.
	const (
		mostRounds  = 10
		closeEnough = 0.5  // mm left blank
		aimShort    = 0.2  // mm, so that an interpolated height still fits
		leastShare  = 0.02 // keeps the search moving
	)
	least := low.height
	for round := range mostRounds {
		room, share := j.Height/low.Zoom-low.height, 0.5
		if room < closeEnough && low.height > least {
			break
		}
		if round%2 == 0 {
			share = max(leastShare, (room-aimShort)/(high.height-low.height))
		}
		if next := j.run(low.Zoom, low.Stretch+share*(high.Stretch-low.Stretch), low.Brief); j.fits(next) {
			low = next
		} else {
			high = next
		}
	}
	return low
}

func (j job) run(zoom, stretch float64, brief bool) *Builder {
	s := New(j.Style)
	s.Narrow, s.Landscape, s.noData = j.Width < NarrowWidth, j.wide, j.NoData
	s.Width, s.Zoom = j.Width/zoom, zoom
	if !j.draft {
		s.Start(s.Width, zoom)
	}
	s.Column = canvas.Column{
		TopDown: true, Stretch: stretch, Brief: brief || s.Narrow, Draft: j.draft,
		Left: canvas.Margin, Right: s.Width - canvas.Margin, Y: canvas.Margin,
	}
	s.title = s.Say(j.title)
	if j.subject != "" {
		s.title = s.Say("figure.title", s.title, j.subject)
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
func (s *Builder) figure(height float64) *Drawing {
	shift := geom.Pt(0, (height-s.height)/2)
	f := &Drawing{Scene: s.Scene(height).Moved(shift.Mul(s.Zoom), 1), Unplaced: s.Unplaced, Blank: shift.Y * s.Zoom}
	f.Scene.Title = words.Plain(s.title)
	f.Scene.Desc = cmp.Or(words.Plain(strings.Join(s.stated, "; ")), f.Scene.Title)
	if marker, zoom := s.Marker, s.Zoom; marker != nil {
		f.Marker = func(angle kinematics.Angle) (from, to geom.Point) {
			from, to = marker(angle)
			return from.Add(shift).Mul(zoom), to.Add(shift).Mul(zoom)
		}
	}
	return f
}
