// Package diagram draws the diagrams of the crank mechanism, ready to print.
//
// A program needs four steps: load an engine file, analyze the engine, draw a
// diagram, and write it. Without the checks for errors, they are:
//
//	file, _ := enginefile.Load("mill.toml")
//	analysis, _ := file.Analyze(kinematics.Exact)
//	figure, _ := diagram.Tangential(analysis, diagram.Options{})
//	figure.WriteSVG(os.Stdout)
//
// The main diagrams are [Overpressure], [Tangential], [Andresen] and
// [MassForce]. Each takes [Options], which choose its panels, size and
// language, and returns a [Figure], which writes itself as SVG, PNG or PDF and
// gives its caption. The functions change nothing that they are given, and may
// run at the same time.
//
// [Figure.Draw] sets a figure beside your own plots on a canvas of gonum/plot,
// and package curves gives the bare curves for them.
//
// [Document], the worksheet's figures and the methods of Figure that return
// phrases exist for the command's handouts and its live page. A program that
// draws diagrams does not need them.
package diagram
