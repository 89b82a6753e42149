package diagram

import (
	"image/color"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// The schematic sizes of a crosshead and its guides, in crank radii.
const (
	overhang      = 0.32 // of the crosshead, and so of its guides, beyond its pin
	pistonRodStub = 0.35 // how far the piston rod is drawn beyond the guides
	wallThickness = 0.12
	dimensionRoom = 0.25 // beside the guides, for the travel
)

// trunkHalfBore returns half the bore of a trunk piston, in crank radii, or
// zero if the train has a crosshead. The bore is to scale unless it is unknown,
// or would dwarf the crank or leave no room for the rod.
func trunkHalfBore(t *engine.Train) float64 {
	const least, most = 0.5, 1.6
	switch {
	case t.HasCrosshead():
		return 0
	case t.Bore == 0 || t.Stroke == 0:
		return 1
	}
	return max(least, min(most, t.Bore/t.Stroke))
}

func (l linkage) isTrunk() bool { return l.halfBore > 0 }

// guideGap returns the distance of each guide from the line of stroke, which
// lets the rod of a usual engine swing clear.
func (l linkage) guideGap() float64 {
	if l.isTrunk() {
		return l.halfBore
	}
	// At the guides' end the rod's axis swings out by up to about 1.65 λ.
	const swing, rodAndAir, most = 1.65, 0.18, 0.8
	return min(most, swing*l.crank.Lambda+rodAndAir)
}

// breadth returns how far the guides' backs lie from the line of stroke.
func (l linkage) breadth() float64 { return l.guideGap() + wallThickness }

// sliderReach returns how far the slider reaches from its pin towards the
// cylinder's head and towards the shaft. A piston's skirt keeps clear of the crank.
func (l linkage) sliderReach() (crown, skirt float64) {
	if !l.isTrunk() {
		return overhang, overhang
	}
	return 0.8 * l.halfBore, max(0.2, min(0.6*l.halfBore, l.rod()-2.2))
}

// farEnd returns the end of the drawing: the piston rod's, or the cylinder head's.
func (l linkage) farEnd() float64 {
	crown, _ := l.sliderReach()
	return l.rod() + 1 + crown + pistonRodStub
}

// slider returns the outline of the crosshead, or of the trunk piston in section.
func (v linkageView) slider() []geom.Point {
	crown, skirt := v.sliderReach()
	side := v.guideGap()
	half := []kinematics.Place{
		place(crown, side), place(crown, side-0.06), place(crown/2, 0.12), place(crown/2, -0.12), place(crown, 0.06-side), place(crown, -side),
	}
	other := func(i int) kinematics.Place { return place(-half[i].Along, -half[i].Across) }
	if v.isTrunk() {
		groove := func(k float64) []kinematics.Place {
			from, to := crown*(0.85-0.22*k), crown*(0.75-0.22*k)
			return []kinematics.Place{place(from, side), place(from, 0.9*side), place(to, 0.9*side), place(to, side)}
		}
		half = slices.Concat([]kinematics.Place{place(crown, side)}, groove(0), groove(1),
			[]kinematics.Place{place(-skirt, side), place(-skirt, 0.88*side), place(0.3*crown, 0.78*side), place(0.6*crown, 0.7*side)})
		other = func(i int) kinematics.Place { p := half[len(half)-1-i]; return place(p.Along, -p.Across) }
	}
	outline := make([]geom.Point, 2*len(half))
	for i, p := range half {
		q, x := other(i), v.pose.Crosshead.Along
		outline[i], outline[len(half)+i] = v.at(place(x+p.Along, p.Across)), v.at(place(x+q.Along, q.Across))
	}
	return outline
}

// drawSlider draws a crosshead with its guides and piston rod, or a trunk
// piston in its cylinder.
func (v linkageView) drawSlider(s *figure.Builder, outline canvas.Pen, fill color.RGBA) {
	crown, skirt := v.sliderReach()
	near, far, gap := v.rod()-1-skirt, v.rod()+1+crown, v.guideGap()
	if v.isTrunk() {
		head := v.farEnd() - wallThickness
		bore := []geom.Point{v.at(place(near, gap)), v.at(place(head, gap)), v.at(place(head, -gap)), v.at(place(near, -gap))}
		outside := v.rectangle(near, v.farEnd(), v.breadth(), -v.breadth())
		s.Cut(slices.Concat(bore, geom.Reversed(outside)), canvas.Pen{}, s.Pens.Metal, "guide")
		s.Line(bore, outline, "curve guide cylinder")
		s.Body(v.slider(), outline, fill, "curve crosshead piston")
		return
	}
	for _, side := range []float64{1, -1} {
		guide := v.rectangle(near, far, side*gap, side*v.breadth())
		s.Cut(guide, canvas.Pen{}, s.Pens.Metal, "guide")
		s.Line(guide[:2], outline, "curve guide")
	}
	s.Body(v.rectangle(v.pose.Crosshead.Along, v.farEnd(), -0.05, 0.05), outline, fill, "curve piston-rod")
	s.Body(v.slider(), outline, fill, "curve crosshead")
}
