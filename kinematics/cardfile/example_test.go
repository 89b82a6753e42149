package cardfile_test

import (
	"fmt"
	"log"

	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func ExampleLoad() {
	cylinder := engine.Cylinder{Bore: 0.25, Stroke: 0.4, Rod: engine.Rod{Length: 1}, SingleActing: true}
	options := cardfile.Options{Against: indicator.ByTravel, Spring: "2 bar/in"}
	cards, err := cardfile.Load("testdata/paper.csv", cylinder, options)
	if err != nil {
		log.Fatal(err)
	}
	var card indicator.Card = cards[0].Measured
	fmt.Printf("mean %.2f bar, %.2f bar abs at 30°\n", card.MeanPressure()/1e5, card.Pressure(30)/1e5)
	// Output: mean 2.45 bar, 5.01 bar abs at 30°
}
