package diagram_test

import (
	"bytes"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/diagram/curves"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/words"
)

// From an engine's dimensions, in SI, to a figure.
func Example() {
	analysis, err := engine.Analyze(engine.Engine{
		Name: "Mill engine", Speed: 120 * math.Pi / 30,
		Cylinders: []engine.Cylinder{{
			Bore: 0.4, Stroke: 0.6, ReciprocatingMass: 212, Rod: engine.Rod{Length: 1.05},
			Steam: &indicator.Steam{Admission: 8e5, Exhaust: 1.15e5, Cutoff: kinematics.Both(1.0 / 3)},
		}},
	}, kinematics.Exact)
	if err != nil {
		log.Fatal(err)
	}
	figure, err := diagram.Tangential(analysis, diagram.Options{Width: 120, Height: 90})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := figure.WritePDF(&file); err != nil {
		log.Fatal(err)
	}
	width, height := figure.Size()
	fmt.Printf("%s, %g × %g mm, %s\n", figure.Title(), width, height, file.Bytes()[1:4])
	// Output: Tangential-force diagram: Mill engine, 120 × 90 mm, PDF
}

// Radinger's curve beside Fliegner's needs no engine, only a rod ratio.
func ExampleMassForce() {
	german, err := words.Load("de")
	if err != nil {
		log.Fatal(err)
	}
	figure, err := diagram.MassForce(nil, diagram.MassForceOptions{
		Options: diagram.Options{Language: german, Theme: diagram.Mono},
		Lambdas: []float64{1.0 / 5},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(figure.Title())
	// Output: Massendruckkurven
}

// A figure beside a plot of your own, on one of gonum's canvases.
func ExampleFigure_Draw() {
	analysis, err := engine.Analyze(engine.Engine{
		Name: "Mill engine", Speed: 120 * math.Pi / 30,
		Cylinders: []engine.Cylinder{{
			Bore: 0.4, Stroke: 0.6, ReciprocatingMass: 212, Rod: engine.Rod{Length: 1.05},
			Steam: &indicator.Steam{Admission: 8e5, Exhaust: 1.15e5, Cutoff: kinematics.Both(1.0 / 3)},
		}},
	}, kinematics.Exact)
	if err != nil {
		log.Fatal(err)
	}
	torque, err := plotter.NewLine(curves.Torque(analysis))
	if err != nil {
		log.Fatal(err)
	}
	own := plot.New()
	own.X.Label.Text, own.Y.Label.Text = "Crank angle (deg)", "Torque (N m)"
	own.Add(torque)

	// The figure is laid out for its tile, so that its type keeps its size.
	options := diagram.Options{Width: 120, Height: 110}
	figure, err := diagram.Overpressure(analysis, diagram.OverpressureOptions{Options: options})
	if err != nil {
		log.Fatal(err)
	}
	page := vgpdf.New(240*vg.Millimeter, 110*vg.Millimeter)
	canvas, tiles := draw.New(page), draw.Tiles{Rows: 1, Cols: 2}
	own.Draw(tiles.At(canvas, 0, 0))
	figure.Draw(tiles.At(canvas, 1, 0))

	var file bytes.Buffer
	if _, err := page.WriteTo(&file); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s with the torque from %.0f° to %.0f°\n", file.Bytes()[1:4], own.X.Min, own.X.Max)
	// Output: PDF with the torque from 0° to 360°
}
