package engine

// RodResults is the loads on the connecting rod, and its strength.
type RodResults struct {
	// Tension is the greatest pull along the rod.
	Tension *float64 `json:"tension_N,omitempty"`
	// Thrust is the greatest push along the rod.
	Thrust *float64 `json:"thrust_N,omitempty"`
	// TensionStress is the stress of that pull in the smallest cross-section.
	TensionStress *float64 `json:"tension_stress_Pa,omitempty"`
	// ThrustStress is the stress of that push in the smallest cross-section.
	ThrustStress *float64 `json:"thrust_stress_Pa,omitempty"`
	// WhipMoment is the greatest moment of whip, which is the bending of the rod by its own inertia.
	WhipMoment *float64 `json:"whip_moment_Nm,omitempty"`
	// WhipStress is the greatest bending stress of whip.
	WhipStress *float64 `json:"whip_stress_Pa,omitempty"`
	// AllowedStress is the bending stress for which WhipDiameter and WhipDepth are sized.
	AllowedStress *float64 `json:"allowed_stress_Pa,omitempty"`
	// WhipDiameter is the diameter that whip alone requires of a plain round rod.
	WhipDiameter *float64 `json:"whip_diameter_m,omitempty"`
	// WhipDepth is the depth that whip alone requires of the given section.
	WhipDepth *float64 `json:"whip_depth_m,omitempty"`
	// Buckling is Euler's buckling load: the smaller of BucklingInPlane and BucklingAcross.
	Buckling *float64 `json:"buckling_load_N,omitempty"`
	// BucklingInPlane is the load at which the rod buckles in the plane of motion.
	BucklingInPlane *float64 `json:"buckling_load_in_plane_N,omitempty"`
	// BucklingAcross is the load at which it buckles across that plane.
	BucklingAcross *float64 `json:"buckling_load_across_N,omitempty"`
	// Safety is the buckling load over the greatest thrust.
	Safety *float64 `json:"buckling_safety,omitempty"`
	// Slenderness is the rod's length over the radius of gyration of its section.
	Slenderness *float64 `json:"slenderness,omitempty"`
	// ReuleauxPin is the diameter of the pin by Reuleaux's rule.
	ReuleauxPin *float64 `json:"reuleaux_pin_diameter_m,omitempty"`
	// ReuleauxRod is the diameter in the middle of a round rod by Reuleaux's rule.
	ReuleauxRod *float64 `json:"reuleaux_rod_diameter_m,omitempty"`
	// TensionDiameter is the diameter of a wrought-iron rod that only has to carry the greatest force as
	// a pull.
	TensionDiameter *float64 `json:"tension_diameter_m,omitempty"`
}

// rodResults returns the connecting rod's part of the report, or nil if nothing is known of its loads or
// its strength.
func (t *Train) rodResults() *RodResults {
	forces := t.Knows(DataForces)
	if !forces && t.Buckling == nil {
		return nil
	}
	r, b := &RodResults{}, t.Buckling
	if t.Whip != nil {
		r.WhipMoment, r.WhipStress = new(t.Whip.Moment.Value), new(t.Whip.Stress.Value)
		r.WhipDiameter, r.WhipDepth = new(t.Whip.Diameter()), new(t.Whip.Depth())
		r.AllowedStress = new(t.Whip.AllowedStress)
	}
	if b != nil {
		r.Buckling, r.Slenderness = new(b.Load()), new(b.Slenderness)
		r.BucklingInPlane, r.BucklingAcross = new(b.InPlane), new(b.Across)
	}
	if !forces {
		return r
	}
	loads := t.RodLoads()
	rule := Reuleaux(max(loads.Tension, loads.Thrust), t.Rod.Length)
	r.Tension, r.Thrust = new(loads.Tension), new(loads.Thrust)
	r.ReuleauxPin, r.ReuleauxRod, r.TensionDiameter = new(rule.Pin), new(rule.Strut), new(rule.Tension)
	if b != nil {
		r.TensionStress, r.ThrustStress = new(b.Stress(loads.Tension)), new(b.Stress(loads.Thrust))
		r.Safety = ifKnown(b.Safety(loads.Thrust), loads.Thrust > 0)
	}
	return r
}
