package engine

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Section is the shape of a connecting rod's shank.
type Section int

// The sections.
const (
	// NoSection means that the cross-section is not known.
	NoSection Section = iota
	// Round is a solid circle.
	Round
	// Rectangle is a solid rectangle.
	Rectangle
	// IBeam is a web between two flanges.
	IBeam
)

// Sizes is a dimension of the shank: one size, or several at even steps from
// the crosshead to the crank pin, joined by straight lines.
type Sizes []float64

// maxSizes is the most entries that a Sizes may have. It is well below stationCount, so that the calculation
// sees every entry.
const maxSizes = 101

// At returns the size at a share of the length from the crosshead.
func (s Sizes) At(share float64) float64 {
	switch len(s) {
	case 0:
		return 0
	case 1:
		return s[0]
	}
	x := max(0, min(1, share)) * float64(len(s)-1)
	i := min(int(x), len(s)-2)
	return s[i] + (s[i+1]-s[i])*(x-float64(i))
}

// Rod describes a connecting rod.
type Rod struct {
	// Length is the distance between the centres of the rod's two pins.
	Length float64
	// Mass is the mass of the whole rod.
	Mass float64
	// ReciprocatingShare is the share of Mass that counts as reciprocating: usually 1/3, with Fliegner 2/3. Here
	// zero means that none of the rod counts, whereas an engine file that leaves the key out gets 1/3.
	ReciprocatingShare float64
	// CentreOfMass is the distance of the rod's centre of mass from the crank pin. If it is given, the rod is
	// treated as a rigid body, and ReciprocatingShare is not used. Otherwise the rod is treated as two point masses
	// at its pins.
	CentreOfMass float64
	// RadiusOfGyration is the rod's radius of gyration about its centre of mass. Zero means the value that two
	// point masses at the pins would have.
	RadiusOfGyration float64

	// Section is the shape of the shank's cross-section.
	Section Section
	// A Round section has a Diameter. The others have a Height in the plane
	// of motion and a Width across it; an IBeam also has the thickness of
	// its Web and of each Flange.
	Diameter, Height, Width, Web, Flange Sizes

	// Density is that of the rod's material. Zero means steel's 7850 kg/m³.
	Density float64
	// ElasticModulus is Young's modulus of the material. Zero means steel's 210 GPa.
	ElasticModulus float64
	// AllowedStress is the bending stress for which the shank is sized. Zero means 6 kgf/mm².
	AllowedStress float64
}

// Profile is the shank's cross-section at one place.
type Profile struct {
	// Depth is the section's size in the plane of motion.
	Depth float64
	// Area is the area of the section.
	Area float64
	// InPlane and Across are the second moments of area for bending in the
	// plane of motion and across it.
	InPlane, Across float64
}

// Modulus returns the section modulus for bending in the plane of motion.
func (p Profile) Modulus() float64 { return 2 * p.InPlane / p.Depth }

// Profile returns the cross-section at a share of the length from the crosshead.
func (r Rod) Profile(share float64) Profile {
	if r.Section == Round {
		d := r.Diameter.At(share)
		moment := math.Pi / 64 * d * d * d * d
		return Profile{d, math.Pi / 4 * d * d, moment, moment}
	}
	h, b := r.Height.At(share), r.Width.At(share)
	web, webHeight := b, 0.0 // the web's thickness and its height between the flanges
	if r.Section == IBeam {
		web, webHeight = r.Web.At(share), h-2*r.Flange.At(share)
	}
	return Profile{
		Depth:   h,
		Area:    b*h - (b-web)*webHeight,
		InPlane: (b*h*h*h - (b-web)*webHeight*webHeight*webHeight) / 12,
		Across:  ((h-webHeight)*b*b*b + webHeight*web*web*web) / 12,
	}
}

// stationCount is the number of equal steps into which a rod's length is divided for calculation. The ends of
// the steps are the stations. It has many divisors, so that the corners of a taper fall on stations.
const stationCount = 720

// stations returns the places at which a rod is calculated, as evenly spaced shares of its length from 0
// to 1.
func stations() []float64 { return solve.Grid(0, 1, stationCount) }

// bendingMoments returns the bending moment at the stations of a beam of the given
// length on two supports, under a load that is linear between the stations.
func bendingMoments(load []float64, length float64) []float64 {
	n := len(load) - 1
	h := length / float64(n)
	moment, shear := make([]float64, n+1), 0.0
	for i := range n {
		moment[i+1] = moment[i] + shear*h - h*h*(2*load[i]+load[i+1])/6
		shear -= h * (load[i] + load[i+1]) / 2
	}
	end := moment[n]
	for i := range moment {
		moment[i] -= end * float64(i) / float64(n)
	}
	return moment
}

// check refuses dimensions that no connecting rod can have on a crank of this radius.
func (r Rod) check(radius float64) error {
	// keyPrefix starts the name, such as "connecting_rod.length", by which each error identifies the field at
	// fault.
	const keyPrefix = "connecting_rod."
	if err := check.All(
		check.Length(keyPrefix+"length", r.Length),
		check.Size(keyPrefix+"mass", r.Mass, 1e-9, 1e7, "kg"),
		check.Within(keyPrefix+"reciprocating_share", r.ReciprocatingShare, 0, 1,
			"lie between 0 and 100 % of the rod's mass, as 1/3 does"),
		check.Length(keyPrefix+"centre_of_mass", r.CentreOfMass),
		check.Length(keyPrefix+"radius_of_gyration", r.RadiusOfGyration),
		check.Size(keyPrefix+"density", r.Density, 10, 1e5, "kg/m³"),
		check.Size(keyPrefix+"elastic_modulus", r.ElasticModulus, 1e6, 1e13, "Pa"),
		check.Size(keyPrefix+"allowed_stress", r.AllowedStress, 1e4, 1e11, "Pa"),
		check.Within(keyPrefix+"section", float64(r.Section), float64(NoSection), float64(IBeam), "be round, rectangle or I"),
	); err != nil {
		return err
	}
	// leastOverRadius is the share by which the rod must be longer than the crank. One of equal length
	// locks at 90°.
	const leastOverRadius = 1e-6
	if r.Length > 0 && r.Length <= radius*(1+leastOverRadius) {
		return check.Fault(keyPrefix+"length",
			"the rod must be longer than the crank, whose radius is half of the stroke: "+check.MM(radius))
	}
	return check.All(r.checkBody(), r.checkSection())
}

// checkSection refuses a size that the section needs and lacks, a size that does not belong to its shape, and
// sizes that do not fit together, such as a web that is thicker than the width.
func (r Rod) checkSection() error {
	hasHeightAndWidth := r.Section == Rectangle || r.Section == IBeam
	for _, d := range []struct {
		key    string
		sizes  Sizes
		needed bool
	}{
		{"diameter", r.Diameter, r.Section == Round},
		{"height", r.Height, hasHeightAndWidth}, {"width", r.Width, hasHeightAndWidth},
		{"web", r.Web, r.Section == IBeam}, {"flange", r.Flange, r.Section == IBeam},
	} {
		key := "connecting_rod." + d.key
		// sectionAdvice says which sizes belong to each section.
		const sectionAdvice = "a round section has a diameter, a rectangle has height and width, " +
			"and an I has height, width, web and flange"
		switch {
		case d.needed && len(d.sizes) == 0:
			return check.Missing(key, "it is missing: "+sectionAdvice)
		case !d.needed && len(d.sizes) > 0:
			return check.Fault(key, "it does not belong to this section: "+sectionAdvice)
		case len(d.sizes) > maxSizes:
			return check.Fault(key, fmt.Sprintf("a list may hold at most %d sizes", maxSizes))
		}
		for _, size := range d.sizes {
			err := check.First(check.Length(key, size), check.Within(key, size, 1e-6, math.Inf(1), "be more than zero"))
			if err != nil {
				return err
			}
		}
	}
	if r.Section != IBeam {
		return nil
	}
	for _, x := range stations() {
		if r.Web.At(x) > r.Width.At(x) {
			return check.Fault("connecting_rod.web", "the web must not be thicker than the section's width")
		}
		if 2*r.Flange.At(x) > r.Height.At(x) {
			return check.Fault("connecting_rod.flange", "the two flanges together must not be thicker than the section's height")
		}
	}
	return nil
}
