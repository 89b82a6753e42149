// Package kinematics is the motion of the slider-crank and the models of its
// mass force. Its sub-packages add the pressure in the cylinder (indicator),
// the valve gear (valve) and whole machines (engine). All values are SI,
// except that angles are degrees; nothing here reads, writes or draws.
//
// One convention holds throughout. The crank angle θ counts from the head-end
// dead centre, where the piston is farthest from the shaft, in the sense of
// rotation. The piston's travel s counts from the head end. Forces along the
// stroke are positive towards the shaft.
package kinematics
