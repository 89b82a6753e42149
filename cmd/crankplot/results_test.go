package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
)

// testdata/expected holds, for six examples, part of its report and five rows
// of its table, from a separate numerical computation.
func TestExamplesGiveTheExpectedResults(t *testing.T) {
	for _, name := range []string{"bourne", "compound", "locomotive", "mill", "model", "pump"} {
		t.Run(name, func(t *testing.T) {
			want := decode(t, readFile(t, "testdata/expected/"+name+".json"))
			got := decode(t, crankplot(t, "report", example(name), "--json"))
			rows, err := csv.NewReader(bytes.NewReader(crankplot(t, "table", example(name)))).ReadAll()
			if err != nil || len(rows) != 361 {
				t.Fatalf("%d rows, error %v", len(rows), err)
			}
			var table []any
			for _, wanted := range want["table"].([]any) {
				row := map[string]any{}
				for i, cell := range rows[1+int(wanted.(map[string]any)["angle_deg"].(float64))] {
					if row[rows[0][i]], err = strconv.ParseFloat(cell, 64); err != nil {
						t.Fatal(err)
					}
				}
				table = append(table, row)
			}
			got["table"] = table
			compare(t, name, got, want)
		})
	}
}

func decode(t *testing.T, data []byte) (tree map[string]any) {
	if err := json.Unmarshal(data, &tree); err != nil {
		t.Fatal(err)
	}
	return tree
}

// compare wants every angle within 0.01°, and every other number within 0.1 %.
func compare(t *testing.T, path string, got, want any) {
	switch want := want.(type) {
	case map[string]any:
		table, _ := got.(map[string]any)
		for key, value := range want {
			compare(t, path+"."+key, table[key], value)
		}
	case []any:
		list, _ := got.([]any)
		if len(list) != len(want) {
			t.Fatalf("%s has %d entries, want %d", path, len(list), len(want))
		}
		for i, value := range want {
			compare(t, fmt.Sprintf("%s[%d]", path, i), list[i], value)
		}
	case float64:
		tolerance := 1e-3 * math.Abs(want)
		if strings.HasSuffix(path, "_deg") {
			tolerance = 0.01
		}
		if v, ok := got.(float64); !ok || math.Abs(v-want) > tolerance {
			t.Errorf("%s = %v, want %v", path, got, want)
		}
	default:
		t.Errorf("%s: cannot compare with %v", path, want)
	}
}

func TestEveryExampleDrawsSmallFiles(t *testing.T) {
	for _, name := range catalog.Examples() {
		folder := t.TempDir()
		crankplot(t, "all", example(name), "-o", folder)
		paths, err := filepath.Glob(filepath.Join(folder, "*.svg"))
		if err != nil || len(paths) < 7 {
			t.Fatalf("%s: %d figures, error %v", name, len(paths), err)
		}
		for _, path := range paths {
			if info, err := os.Stat(path); err != nil || info.Size() >= 100_000 {
				t.Errorf("%s: %s is 100 kB or more, or unreadable: %v", name, filepath.Base(path), err)
			}
		}
	}
}

func TestReportsHaveEveryWord(t *testing.T) {
	for _, name := range catalog.Examples() {
		for _, lang := range []string{"en", "de"} {
			text := crankplot(t, "report", example(name), "--lang", lang)
			if bytes.ContainsAny(text, "‹{}*") {
				t.Errorf("the report has a missing word or raw notation:\n%s", text)
			}
		}
	}
}
