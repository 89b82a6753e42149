package engine

// RodResults is the loads on the connecting rod, and its strength.
type RodResults struct {
	Tension         *float64 `json:"tension_N,omitempty"`
	Thrust          *float64 `json:"thrust_N,omitempty"`
	TensionStress   *float64 `json:"tension_stress_Pa,omitempty"`
	ThrustStress    *float64 `json:"thrust_stress_Pa,omitempty"`
	WhipMoment      *float64 `json:"whip_moment_Nm,omitempty"`
	WhipStress      *float64 `json:"whip_stress_Pa,omitempty"`
	AllowedStress   *float64 `json:"allowed_stress_Pa,omitempty"`
	WhipDiameter    *float64 `json:"whip_diameter_m,omitempty"`
	WhipDepth       *float64 `json:"whip_depth_m,omitempty"`
	Buckling        *float64 `json:"buckling_load_N,omitempty"`
	BucklingInPlane *float64 `json:"buckling_load_in_plane_N,omitempty"`
	BucklingAcross  *float64 `json:"buckling_load_across_N,omitempty"`
	Safety          *float64 `json:"buckling_safety,omitempty"`
	Slenderness     *float64 `json:"slenderness,omitempty"`
	ReuleauxPin     *float64 `json:"reuleaux_pin_diameter_m,omitempty"`
	ReuleauxRod     *float64 `json:"reuleaux_rod_diameter_m,omitempty"`
	TensionDiameter *float64 `json:"tension_diameter_m,omitempty"`
}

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
