package cranktrain

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// shankPhrase returns a phrase for the caption that describes the shank, which is the connecting rod between its
// two heads. It gives the shape of the section, and its depth at both ends and in the middle if the shank tapers.
func (w rodWhip) shankPhrase() string {
	rod, key := w.train.Rod, "rod.tapered"
	if rod.Profile(0) == rod.Profile(0.5) && rod.Profile(0) == rod.Profile(1) {
		key = "rod.uniform"
	}
	depth := func(share float64) string { return w.FormatGiven(units.Length, rod.Profile(share).Depth) }
	sections := [...]string{engine.Round: "round", engine.Rectangle: "rectangle", engine.IBeam: "i_beam"}
	return w.Phrase(key, depth(0), depth(0.5), depth(1), w.Phrase("rod.section_"+sections[rod.Section]))
}

// shankPanel returns the panel that shows the connecting rod to scale. Its most stressed cross-section is turned
// into the plane of the paper.
func (w rodWhip) shankPanel() layout.Panel {
	const (
		// eye and eyeHole are the outer radius of a rod's head and the radius of its bore, as multiples of the shank's
		// depth at that end.
		eye, eyeHole = 0.75, 0.4
		labelRoom    = 6 // mm kept free for labels above the rod, and again below it
	)
	rod, share := w.train.Rod, w.Stress.Share
	depth := func(x float64) float64 { return rod.Profile(x).Depth }
	largest := eye * max(depth(0), depth(share), depth(1))
	draw := func(box geom.Box) {
		scale := min((box.Width()-labelMargin)/(rod.Length+2*largest), (box.Height()-2*labelRoom)/(2*largest))
		at := func(x, y float64) geom.Point { return box.Centre().Add(geom.Pt((x-0.5)*rod.Length, -y).Mul(scale)) }
		edge := func(side float64) []geom.Point {
			return figure.TrackFromZeroToOne(func(x float64) geom.Point { return at(x, side*depth(x)/2) }).
				Polyline(w.CurveTolerance())
		}
		w.FilledShape(geom.PolygonBetween(edge(1), edge(-1)), outlinePen, w.Pens.PartFill(), "curve rod")
		w.Segment(at(0, 0), at(1, 0), w.Pens.CentreLine, "centre-line")
		text := w.drawSection(at(share, 0), scale)
		w.LabelPoint(at(share, -depth(share)/2), geom.Pt(0, 1),
			canvas.Label{Text: text, CaptionNote: text, AlwaysLeader: true})
		for i, joint := range []string{"X", "K"} {
			x := float64(i)
			w.Disc(at(x, 0), eye*depth(x)*scale, outlinePen, w.Pens.PartFill(), "rod-head")
			w.Disc(at(x, 0), eyeHole*depth(x)*scale, thinPen, canvas.White, "rod-head")
			w.LabelPoint(at(x, eye*depth(x)), geom.Pt(0, -1), w.Label(joint))
		}
	}
	return layout.Panel{
		MinSize: layout.Size{Width: 100, Height: 22}, Aspect: 5, Draw: draw,
		Caption: w.Phrase("rod.shank_caption",
			w.FormatResult(units.Stress, w.AllowedStress), w.FormatResult(units.Length, w.Diameter()),
			w.shankPhrase()),
	}
}

// drawSection draws the rod's most stressed cross-section around centre, at a scale in mm per metre. It returns the
// text of the section's label.
func (w rodWhip) drawSection(centre geom.Point, scale float64) string {
	rod, share := w.train.Rod, w.Stress.Share
	size := func(sizes engine.Sizes) string { return w.FormatResult(units.Length, sizes.At(share)) }
	h := rod.Profile(share).Depth * scale / 2
	if rod.Section == engine.Round {
		w.SectionedShape(geom.Arc(centre, h, 0, 360), thinPen, w.Pens.Metal, "section")
		return w.Phrase("rod.round", size(rod.Diameter))
	}
	b := rod.Width.At(share) * scale / 2
	web, inner, key := b, h, "rod.rectangle"
	if rod.Section == engine.IBeam {
		web, inner, key = rod.Web.At(share)*scale/2, h-rod.Flange.At(share)*scale, "rod.i_beam"
	}
	half := []geom.Point{
		{X: b, Y: -h}, {X: b, Y: -inner}, {X: web, Y: -inner},
		{X: web, Y: inner}, {X: b, Y: inner}, {X: b, Y: h},
	}
	var section []geom.Point
	for _, side := range []float64{1, -1} {
		for _, p := range half {
			section = append(section, centre.Add(p.Mul(side)))
		}
	}
	w.SectionedShape(section, thinPen, w.Pens.Metal, "section")
	return w.Phrase(key, size(rod.Height), size(rod.Width))
}
