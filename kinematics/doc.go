// Package kinematics is the motion of the slider-crank and the models of its
// mass force. Its sub-packages add the pressure in the cylinder (indicator),
// the valve gear (valve) and whole machines (engine). All values are SI,
// except that angles are degrees. This package does not read, write or draw.
//
// To start from an engine file, see package
// [github.com/crankplot/crankplot/kinematics/enginefile]: Load it, and call
// Analyze. Then pass the analysis to a function of package
// [github.com/crankplot/crankplot/diagram], and write the figure. For the
// motion of a bare slider-crank, start from [Crank].
//
// One convention holds throughout. The crank angle θ counts from the head-end
// dead centre, where the piston is farthest from the shaft, in the sense of
// rotation. The piston's travel s counts from the head end. Forces along the
// stroke are positive towards the shaft.
package kinematics
