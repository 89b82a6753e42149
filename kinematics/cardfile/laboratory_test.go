package cardfile_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

var (
	expectation = regexp.MustCompile(`(?m)^#: (\w+) ?(.*)$`)
	reported    = regexp.MustCompile(`^(\S+) = (\S+) ± (\S+)( %)?$`)
	wordOrQuote = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)
)

// Each engine file says in lines that start with #: what must come of it.
func TestLaboratoryFiles(t *testing.T) {
	paths, err := filepath.Glob("testdata/*/*.toml")
	if err != nil || len(paths) == 0 {
		t.Fatal("there are no files: ", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			must(t, err)
			f, told, refused := load(path)
			for _, m := range expectation.FindAllStringSubmatch(string(text), -1) {
				verb, rest := m[1], m[2]
				switch {
				case verb == "with":
					f, told, refused = load(path, strings.TrimPrefix(rest, "--set "))
				case verb != "never" && (verb == "refused") != (refused != nil):
					t.Fatalf("want %s %s, got error %v", verb, rest, refused)
				case verb == "report":
					checkReported(t, f, rest)
				case verb == "silent" && told != "":
					t.Errorf("warnings: %s", told)
				case verb == "warns" && told == "":
					t.Error("there is no warning")
				default:
					for _, word := range wordOrQuote.FindAllString(rest, -1) {
						if strings.Contains(told, strings.Trim(word, `'"`)) == (verb == "never") {
							t.Errorf("want %s %s, got %s", verb, word, told)
						}
					}
				}
			}
		})
	}
}

// load reads an engine file, and returns its warnings or its error as text too.
func load(path string, sets ...string) (*enginefile.File, string, error) {
	f, err := enginefile.Load(path, sets...)
	if err != nil {
		return nil, err.Error(), err
	}
	_, warnings := notes(f)
	return f, warnings, nil
}

func checkReported(t *testing.T, f *enginefile.File, line string) {
	t.Helper()
	analysis, err := f.Analyze(kinematics.Exact)
	must(t, err)
	text, err := json.Marshal(analysis.Results())
	must(t, err)
	var got any
	must(t, json.Unmarshal(text, &got))
	m := reported.FindStringSubmatch(line)
	for key := range strings.SplitSeq(m[1], ".") {
		if i, err := strconv.Atoi(key); err == nil {
			got = got.([]any)[i]
		} else {
			got = got.(map[string]any)[key]
		}
	}
	want, _ := strconv.ParseFloat(m[2], 64)
	percent, _ := strconv.ParseFloat(m[3], 64)
	near(t, m[1], got.(float64), want, percent/100)
}
