// Package diagram draws the diagrams of the crank mechanism, ready to print.
//
// Each diagram is a function from an engine.Analysis and Options to a Figure,
// which writes itself as SVG, PNG or PDF. The functions change nothing that
// they are given, and may run at the same time.
//
// [Figure.Draw] sets a figure beside your own plots on a canvas of gonum/plot,
// and package curves gives the bare curves for them.
package diagram
