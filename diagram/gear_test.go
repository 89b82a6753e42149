package diagram

import (
	"fmt"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

func init() { readBack("Gear", readBackGear) }

// reversing analyses an example, with sets that count from its valve's table.
func reversing(t testing.TB, name string, sets ...string) *engine.Analysis {
	t.Helper()
	var full []string
	for _, set := range sets {
		if !strings.HasPrefix(set, "cylinder.") {
			set = "cylinder.valve." + set
		}
		full = append(full, set)
	}
	f, err := enginefile.LoadFS(assets.Engines(), name+".toml", full...)
	if err != nil {
		t.Fatal(err)
	}
	a, err := f.Analyze(kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// Sets that turn the examples into other gears.
var (
	crossedRods = []string{"stephenson.rods=crossed", "stephenson.arm_angle={forward=18.5, back=-18.5}"}
	guidedDie   = []string{
		"stephenson.die_arm=", "stephenson.valve_arm=", "stephenson.inclination=3",
		"cylinder.orientation=vertical", "stephenson.weighshaft.y=17.4in",
	}
	slidingRod = []string{
		"walschaerts.lifting_link=", "walschaerts.lifting_pin=",
		"walschaerts.weighshaft={x=-55in, y=22.6in}", "walschaerts.phase=-92.6",
	}
)

// gearReader reads a view of a link motion by its crank circle.
type gearReader struct {
	reader
	at    func(valve.Point) geom.Point
	scale float64
}

// circleThrough returns the circle on which a polyline's corners lie. Where a label
// breaks the line its ends lie a little inside, so those are not used.
func circleThrough(lines [][]geom.Point) scene.Arc {
	var points []geom.Point
	for _, line := range lines {
		points = append(points, line[1:len(line)-1]...)
	}
	a, b, c := points[0], points[len(points)/3], points[2*len(points)/3]
	ab, ac := b.Sub(a), c.Sub(a)
	centre := a.Add(ac.Mul(ab.Dot(ab)).Sub(ab.Mul(ac.Dot(ac))).Perp().Mul(0.5 / ab.Dot(ac.Perp())))
	return scene.Arc{Centre: centre, Radius: centre.Dist(a)}
}

func readGear(r reader, t *engine.Train, upright bool) gearReader {
	circle := circleThrough(r.take("curve crank-circle").Lines)
	scale := circle.Radius / t.Radius()
	return gearReader{r, func(p valve.Point) geom.Point {
		if upright {
			return circle.Centre.Add(geom.Pt(p.Y, p.X).Mul(scale))
		}
		return circle.Centre.Add(geom.Pt(p.X, -p.Y).Mul(scale))
	}, scale}
}

// ends returns the centres of the round ends of the next bar with the classes.
func (r reader) ends(classes string) (from, to geom.Point) {
	r.Helper()
	outline := r.take("curve " + classes).Lines[0]
	side := 1 // the first straight edge parts the two half circles
	for outline[side].Sub(outline[0]).Len() >= outline[side-1].Sub(outline[0]).Len() &&
		outline[side].Dist(outline[side-1]) < 1.5*outline[1].Dist(outline[0]) {
		side++
	}
	return outline[0].Lerp(outline[side-1], 0.5), outline[side].Lerp(outline[len(outline)-1], 0.5)
}

func (g gearReader) bar(classes string, from, to valve.Point) {
	g.Helper()
	a, b := g.ends(classes)
	g.same(classes, a, g.at(from))
	g.same(classes, b, g.at(to))
}

// slot returns the middle of the next slot's centre line, and that line's radius.
func (r reader) slot() (middle geom.Point, radius float64) {
	outline := r.take("curve slot").Lines[0]
	centre := func(i int) geom.Point { return outline[i].Lerp(outline[len(outline)-1-i], 0.5) }
	a, b, c := centre(0), centre(len(outline)/4), centre(len(outline)/2-1)
	return b, a.Dist(b) * b.Dist(c) / (2 * b.DistToSegment(a, c))
}

func centroid(points []geom.Point) (sum geom.Point) {
	for _, p := range points {
		sum = sum.Add(p.Mul(1 / float64(len(points))))
	}
	return sum
}

// dieSag is how far the middle of the straight die may lie from the curved slot's centre line, in mm.
const dieSag = 0.2

// parts holds every part to the pose.
func (g gearReader) parts(v valve.Slide, p valve.Pose, shifted bool) {
	g.Helper()
	g.bar("crank", valve.Point{}, p.CrankPin)
	middle, radius := g.slot()
	g.same("the slot's middle", middle, g.at(p.SlotMiddle))
	g.near("the slot's radius", radius, g.at(p.SlotMiddle).Dist(g.at(p.SlotCentre)), 0.01)
	g.near("the die", centroid(g.take("curve die").Lines[0]).Dist(g.at(p.Die)), 0, dieSag)
	spindle := g.take("curve spindle").Lines[0]
	g.same("the spindle", spindle[0].Lerp(spindle[3], 0.5), g.at(p.Spindle))
	var r valve.Reverser
	switch link := v.Link.(type) {
	case valve.Stephenson:
		r = link.Reverser
		g.bar("forward-rod", p.Eccentrics.Forward, p.LinkPins.Forward)
		g.bar("back-rod", p.Eccentrics.Back, p.LinkPins.Back)
		g.same("the forward sheave", centroid(g.take("sheave forward").Lines[0][1:]), g.at(p.Eccentrics.Forward))
		g.same("the back sheave", centroid(g.take("sheave back").Lines[0][1:]), g.at(p.Eccentrics.Back))
		if link.Rocker.DieArm > 0 {
			g.bar("die-arm", link.Rocker.Pivot, p.Die)
			g.bar("valve-arm", link.Rocker.Pivot, p.Spindle)
		}
	case valve.Walschaerts:
		r = link.Reverser
		g.bar("connecting-rod", p.CrankPin, p.Crosshead)
		g.same("the crosshead", centroid(g.take("curve crosshead").Lines[0]), g.at(p.Crosshead))
		g.bar("crosshead-arm", p.Crosshead, p.CrossheadArm)
		g.bar("return-crank", p.CrankPin, p.Eccentrics.Forward)
		g.bar("eccentric-rod", p.Eccentrics.Forward, p.LinkPins.Forward)
		g.bar("radius-rod", p.Die, p.LeverPin)
		g.bar("union-link", p.LeverFoot, p.CrossheadArm)
		g.bar("lever", p.LeverPin, p.LeverFoot)
	}
	sector := g.take("curve quadrant").Lines[0]
	back, forward, centre := sector[0], sector[len(sector)-3], sector[len(sector)-2]
	// A plane that is drawn shifted is shifted as a whole, and the saddle reaches out to it.
	lifting := func(at valve.Point) valve.Point { return at }
	if shifted {
		onPage, origin := centre.Sub(g.at(r.Weighshaft)), g.at(valve.Point{})
		along := func(axis valve.Point) float64 { return onPage.Dot(g.at(axis).Sub(origin)) / (g.scale * g.scale) }
		x, y := along(valve.Point{X: 1}), along(valve.Point{Y: 1})
		lifting = func(at valve.Point) valve.Point { return valve.Point{X: at.X + x, Y: at.Y + y} }
		if !geom.Inside(g.line("saddle"), g.at(lifting(p.Lifted))) {
			g.Error("the saddle does not reach the lifting link")
		}
		if apart := g.at(lifting(p.ArmPin)).Dist(g.at(v.Link.(valve.Stephenson).Rocker.Pivot)); apart < 4 {
			g.Errorf("the lifting arm's pin is only %.1f mm from the rocker's pivot", apart)
		}
	}
	g.bar("arm", lifting(r.Weighshaft), lifting(p.ArmPin))
	if r.LiftingLink > 0 {
		g.bar("lifting-link", lifting(p.ArmPin), lifting(p.Lifted))
	}
	g.same("the weighshaft", centre, g.at(lifting(r.Weighshaft)))
	swing := kinematics.Angle(forward.Sub(centre).Angle() - back.Sub(centre).Angle()).Signed()
	g.near("the arm's swing", swing.Degrees(), (r.ArmAngle.Forward - r.ArmAngle.Back).Degrees(), 1e-6)
}

// scaleBar returns the mm for an inch, by the next bar and the length beside it.
func (r reader) scaleBar() float64 {
	r.Helper()
	for _, text := range r.scene.Texts {
		var inches float64
		if _, err := fmt.Sscanf(text.Line.String(), "%g", &inches); err == nil {
			return geom.Bounds(r.take("curve scale-bar").Lines[0]...).Width() / inches
		}
	}
	r.Fatal("the scale bar has no length")
	return 0
}

func readBackGear(p proof) {
	for _, c := range []struct {
		a     *engine.Analysis
		θ     kinematics.Angle
		names string
	}{
		{reversing(p, "stephenson"), 50, "forward eccentric rod,back eccentric,rocker’s bearing,drawn longer"},
		{reversing(p, "stephenson", append(guidedDie, "notch=-0.6")...), 200, "lifting link,weighshaft,drawn longer"},
		{reversing(p, "walschaerts", "notch=0.4"), 130, "combination lever,union link,radius rod,trunnion"},
		{reversing(p, "walschaerts", append(slidingRod, "notch=-1")...), 310, "lifting arm"},
	} {
		t := c.a.Trains[0]
		run, o := t.Valve.Run(), Options{Units: units.Imperial, Panels: "parts,die,slip"}
		whole := p.whole(Gear(c.a, GearOptions{Options: o, Angle: c.θ}))
		g, pose := readGear(whole.panel("parts"), t, t.Vertical), run.Pose(c.θ)
		g.parts(*t.Valve, pose, strings.Contains(c.names, "drawn longer"))
		g.near("the scale", g.scaleBar(), 0.0254*g.scale, 1e-3)
		g.says(append(strings.Split(c.names, ","), "expansion link", "die block", "valve spindle")...)

		detail := whole.panel("die")
		middle, radius := detail.slot()
		times := radius / g.at(pose.SlotMiddle).Dist(g.at(pose.SlotCentre))
		enlarged := func(θ float64) geom.Point {
			return middle.Add(g.at(run.Pose(kinematics.Angle(θ)).Die).Sub(g.at(pose.SlotMiddle)).Mul(times))
		}
		g.near("the detail's scale", detail.scaleBar(), 0.0254*g.scale*times, 1e-3)
		die := centroid(detail.take("curve die").Lines[0])
		g.near("the detail's die", die.Dist(enlarged(c.θ.Degrees())), 0, dieSag)
		detail.follows("die-path", 0, 360, enlarged)

		slip := whole.panel("slip")
		slip.follows("die-slip", 0, 360, slip.scales(0).of(func(θ float64) float64 {
			return run.Pose(kinematics.Angle(θ)).Slot / 0.0254
		}))
	}
}

// At this notch a side view would have the lifting arm's pin in front of the rocker's pivot.
func TestTheLiftingArmIsSeenApartFromTheRocker(t *testing.T) {
	a := reversing(t, "stephenson", "notch=0.6")
	g := readGear(read(t)(Gear(a, GearOptions{})), a.Trains[0], false)
	pivot := g.at(a.Trains[0].Valve.Link.(valve.Stephenson).Rocker.Pivot)
	g.same("the bracket's apex", g.line("bracket")[0], pivot)
	for _, part := range []string{"curve arm", "curve lifting-link"} {
		if apart := straying([]geom.Point{pivot}, g.line(part)); apart < 4 {
			t.Errorf("the %s is only %.1f mm from the rocker's pivot", part, apart)
		}
	}
}

func TestANarrowGearHasItsPartsNumbered(t *testing.T) {
	r := read(t)(Gear(reversing(t, "walschaerts"), GearOptions{Options: Options{Width: 80}}))
	r.says("\n16\n", "16 weighshaft")
}

func TestTheDimensionedGearGivesEveryKey(t *testing.T) {
	for name, keys := range map[string]string{
		"stephenson": "eccentricity advance rod_length pin_spacing pin_setback link_radius " +
			"suspension_setback suspension_height rods rocker die_arm valve_arm",
		"walschaerts": "eccentricity return_crank return_crank_side rod_length trunnion tail_pin radius_rod " +
			"link_radius lifting_pin lever_short lever_long valve_height union_link crosshead_arm −90.945",
	} {
		a := reversing(t, name)
		r := read(t)(Gear(a, GearOptions{Options: Options{Units: units.Imperial}, Angle: 50, Dimensions: true}))
		g, pose := readGear(r.panel("dimensions"), a.Trains[0], false), a.Trains[0].Valve.Run().Pose(50)
		g.parts(*a.Trains[0].Valve, pose, false)
		if name == "stephenson" {
			g.joins("eccentricity forward", g.at(valve.Point{}), g.at(pose.Eccentrics.Forward))
			g.joins("eccentricity back", g.at(valve.Point{}), g.at(pose.Eccentrics.Back))
		}
		r.says(strings.Fields(keys + " forward weighshaft arm arm_angle.forward arm_angle.back lifting_link valve_offset")...)
	}
}

func TestLinkMotionsFindRoomForTheirLabels(t *testing.T) {
	german, err := words.Load("de")
	if err != nil {
		t.Fatal(err)
	}
	for i, a := range []*engine.Analysis{
		reversing(t, "stephenson"),
		reversing(t, "stephenson", append(crossedRods, "notch=0")...),
		reversing(t, "stephenson", append(guidedDie, "notch=-0.6")...),
		reversing(t, "walschaerts", "cutoff=25%"),
		reversing(t, "walschaerts", append(slidingRod, "notch=-1", "cylinder.acting=single")...),
	} {
		for k, o := range []Options{
			{},
			{Width: 80, Language: german, Theme: Mono},
			{Width: 254, Height: 143, Language: german},
		} {
			θ := kinematics.Angle(50 + 70*i + 110*k)
			for _, r := range []reader{
				read(t)(Gear(a, GearOptions{Options: o, Angle: θ})),
				read(t)(Notches(a, o)),
				read(t)(Gear(a, GearOptions{Options: o, Angle: θ, Dimensions: true})),
			} {
				if r.unplacedLabels != nil {
					t.Errorf("gear %d, %g mm: %s has no room for %q", i, o.Width, r.Title(), r.unplacedLabels)
				}
			}
		}
	}
}

func TestAPlainEccentricHasNoGearOrNotches(t *testing.T) {
	a := reversing(t, "mill")
	_, gear := Gear(a, GearOptions{})
	_, notches := Notches(a, Options{})
	for _, err := range []error{gear, notches} {
		if err == nil || !strings.Contains(err.Error(), "needs a link motion") {
			t.Errorf("got %v", err)
		}
	}
}

func TestTheGearsMarkerIsItsCrank(t *testing.T) {
	a := reversing(t, "stephenson")
	r := readGear(read(t)(Gear(a, GearOptions{})), a.Trains[0], false)
	// The cylinder is on the left, so the head end's dead centre lies towards −x.
	r.points(0, r.at(valve.Point{}), r.at(valve.Point{X: -a.Trains[0].Radius()}))
	r.points(180, r.at(valve.Point{}), r.at(valve.Point{X: a.Trains[0].Radius()}))
}
