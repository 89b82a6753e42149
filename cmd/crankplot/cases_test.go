package main

import (
	"bytes"
	"encoding/csv"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// The files in testdata/cases are books' problems, and files as strangers write
// them. Their "#:" lines say what must come of them:
//
//	with FLAGS                        for every later line
//	report KEY.0.KEY = NUMBER ± N %   a value of the JSON; without % the tolerance is absolute
//	table ANGLE COLUMN = NUMBER ± N   a value of the table; |COLUMN| is its size
//	draws DIAGRAM…
//	silent, warns WORD…, refused WORD…, never WORD…   what tangential says
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/cases/*/*.toml")
	if len(paths) < 27 {
		t.Fatalf("only %d cases", len(paths))
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".toml"), func(t *testing.T) {
			c := engineCase{T: t, arguments: []string{path}}
			for _, m := range regexp.MustCompile(`(?m)^#: (\w+) ?(.*)$`).FindAllStringSubmatch(string(readFile(t, path)), -1) {
				verb, fields := m[1], strings.Fields(m[2])
				switch verb {
				case "with":
					c.arguments = append([]string{path}, fields...)
				case "report", "table":
					c.wantValue(verb, fields)
				case "draws":
					for _, name := range fields {
						c.run(name, "-o", "-")
					}
				default:
					c.wantMessage(verb, fields)
				}
			}
		})
	}
}

type engineCase struct {
	*testing.T
	arguments []string
}

func (c engineCase) run(args ...string) []byte {
	return crankplot(c.T, slices.Concat(args, c.arguments)...)
}

func (c engineCase) number(text string) float64 {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		c.Fatal(err)
	}
	return v
}

func (c engineCase) wantValue(command string, fields []string) {
	var got float64
	if command == "report" {
		var value any = decode(c.T, c.run("report", "--json"))
		for key := range strings.SplitSeq(fields[0], ".") {
			if list, ok := value.([]any); ok {
				value = list[int(c.number(key))]
			} else {
				value = value.(map[string]any)[key]
			}
		}
		got = value.(float64)
	} else {
		rows, _ := csv.NewReader(bytes.NewReader(c.run("table"))).ReadAll()
		row := rows[1+int(c.number(fields[0]))]
		fields = fields[1:]
		got = c.number(row[slices.Index(rows[0], strings.Trim(fields[0], "|"))])
		if fields[0][0] == '|' {
			got = math.Abs(got)
		}
	}
	want, tolerance := c.number(fields[2]), c.number(fields[4])
	if len(fields) > 5 {
		tolerance *= math.Abs(want) / 100
	}
	if !(math.Abs(got-want) <= tolerance) {
		c.Errorf("%s = %g, want %g ± %g", fields[0], got, want, tolerance)
	}
}

func (c engineCase) wantMessage(verb string, words []string) {
	var stderr bytes.Buffer
	code := run(append([]string{"tangential", "-o", "-"}, c.arguments...), nil, io.Discard, &stderr)
	said := strings.ToLower(strings.ReplaceAll(stderr.String(), c.arguments[0], ""))
	found := 0
	for _, word := range words {
		if strings.Contains(said, strings.ToLower(word)) {
			found++
		}
	}
	warned := strings.Contains(said, "warning")
	holds := map[string]bool{
		"silent": code == 0 && !warned, "warns": code == 0 && warned && found == len(words),
		"refused": code == exitFailure && found == len(words), "never": found == 0,
	}
	if !holds[verb] {
		c.Errorf("not %s %v: exit status %d: %s", verb, words, code, said)
	}
}
