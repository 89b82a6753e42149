package main

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

func TestTheLibraryGivesTheReportsJSON(t *testing.T) {
	for _, name := range catalog.Examples() {
		file, err := enginefile.Load(example(name), "speed=200rpm")
		if err != nil {
			t.Fatal(err)
		}
		analysis, err := file.Analyze(kinematics.Exact)
		if err != nil {
			t.Fatal(err)
		}
		text, err := json.Marshal(analysis.Results())
		want := decode(t, crankplot(t, "report", example(name), "--json", "--set", "speed=200rpm"))
		if err != nil || !reflect.DeepEqual(decode(t, text), want) {
			t.Errorf("%s: %s, error %v", name, text, err)
		}
	}
}
