package main

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// testdata/released has a folder for each release, with what that release gave:
// its engine files with their results, and its flags, classes and routes.
// Things may be added to these, and none may be lost.
const released = "testdata/released"

// correctedForRigidRods are the columns in which release 09ce92b left out the
// inertia of a rigid rod, such as the car's. A corrected result is no break.
var correctedForRigidRods = []string{"rod_force_N", "side_force_N", "radial_force_N"}

// releasedFiles returns the files of all releases whose names match a pattern.
func releasedFiles(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(released, "*", pattern))
	if len(paths) == 0 {
		t.Fatalf("no release has %s; error %v", pattern, err)
	}
	return paths
}

func TestReleasedEnginesGiveTheirResults(t *testing.T) {
	for _, name := range releasedFiles(t, "*.toml") {
		stem := strings.TrimSuffix(name, ".toml")
		stillHolds(t, stem, decode(t, crankplot(t, "report", name, "--json")), decode(t, readFile(t, stem+".json")))

		got, gotErr := csv.NewReader(bytes.NewReader(crankplot(t, "table", name, "--step", "50"))).ReadAll()
		want, wantErr := csv.NewReader(bytes.NewReader(readFile(t, stem+".table.csv"))).ReadAll()
		err := errors.Join(gotErr, wantErr)
		if err != nil || len(got) != len(want) || !slices.Equal(got[0][:len(want[0])], want[0]) {
			t.Fatalf("%s: the table has %d rows and the columns %v; error %v", name, len(got), got[0], err)
		}
		for i := 1; i < len(want); i++ {
			for k, column := range want[0] {
				if filepath.Base(name) == "car.toml" && slices.Contains(correctedForRigidRods, column) {
					continue
				}
				now, _ := strconv.ParseFloat(got[i][k], 64)
				then, _ := strconv.ParseFloat(want[i][k], 64)
				stillHolds(t, stem+" "+column, now, then)
			}
		}
	}
}

// stillHolds wants every value of a released result to be there still.
func stillHolds(t *testing.T, path string, got, want any) {
	t.Helper()
	switch want := want.(type) {
	case map[string]any:
		table, _ := got.(map[string]any)
		for key, value := range want {
			if key == "assumptions" && table[key] != nil {
				continue // these are sentences, which may be reworded and added to
			}
			stillHolds(t, path+"."+key, table[key], value)
		}
	case []any:
		list, _ := got.([]any)
		if len(list) != len(want) {
			t.Fatalf("%s has %d entries, and had %d", path, len(list), len(want))
		}
		for i, value := range want {
			stillHolds(t, fmt.Sprintf("%s[%d]", path, i), list[i], value)
		}
	case float64:
		if v, ok := got.(float64); !ok || math.Abs(v-want) > 1e-7*math.Abs(want)+1e-9 {
			t.Errorf("%s is %v, and was %v", path, got, want)
		}
	default:
		_, isText := got.(string)
		if isText && strings.Contains(path, ".warnings[") {
			return // a warning must stay, but may be reworded
		}
		if got != want {
			t.Errorf("%s is %v, and was %v", path, got, want)
		}
	}
}

// releasedLines returns the lines of all releases' lists of that name, without their comments.
func releasedLines(t *testing.T, name string) (lines []string) {
	t.Helper()
	for _, path := range releasedFiles(t, name) {
		lines = append(lines, strings.Split(strings.TrimSpace(string(readFile(t, path))), "\n")...)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "#") })
}

func TestReleasedFlagsAreTaken(t *testing.T) {
	for _, line := range releasedLines(t, "flags.txt") {
		fields := strings.Fields(line)
		cmd, _, err := rootCommand().Find(fields[:1])
		if err != nil || cmd.Name() != fields[0] {
			t.Fatalf("the command %s is gone: %v", fields[0], err)
		}
		cmd.InitDefaultHelpFlag()
		for _, field := range fields[1:] {
			name, choices, _ := strings.Cut(strings.TrimLeft(field, "-"), "=")
			flag := cmd.Flags().Lookup(name)
			if len(name) == 1 {
				flag = cmd.Flags().ShorthandLookup(name)
			}
			if flag == nil {
				t.Errorf("%s has lost %s", fields[0], field)
				continue
			}
			for word := range strings.SplitSeq(choices, "|") {
				if word != "" && flag.Value.Set(word) != nil {
					t.Errorf("%s --%s no longer takes %s", fields[0], name, word)
				}
			}
		}
	}
}

// classesDrawn returns the class attributes of a command's fullest figure.
func classesDrawn(t *testing.T, command string) (classes [][]string) {
	svg := crankplot(t, append(strings.Fields(command), "--panels", "all", "-o", "-")...)
	for _, m := range regexp.MustCompile(`class="([^"]*)"`).FindAllSubmatch(svg, -1) {
		classes = append(classes, strings.Fields(string(m[1])))
	}
	return classes
}

func lacking(got, want []string) []string {
	return slices.DeleteFunc(slices.Clone(want), func(class string) bool { return slices.Contains(got, class) })
}

func TestReleasedClassesAreDrawn(t *testing.T) {
	// These come and go with the layout.
	furniture := strings.Fields("leader legend note label point mark heading rotation base-line arrow table")
	lines := releasedLines(t, "classes.txt")
	t.Chdir(filepath.Join(released, "f768d49"))
	for _, line := range lines {
		command, want, _ := strings.Cut(line, " => ")
		lost := lacking(slices.Concat(append(classesDrawn(t, command), furniture)...), strings.Fields(want))
		if len(lost) > 0 {
			t.Errorf("%s has lost the classes %v", command, lost)
		}
	}
}

func TestReleasedCurvesAreDrawn(t *testing.T) {
	for _, line := range releasedLines(t, "curves.txt") {
		command, curves, _ := strings.Cut(line, " => ")
		drawn := classesDrawn(t, strings.Replace(command, " ENGINES/", " ../../assets/engines/", 1))
		for curve := range strings.SplitSeq(curves, ", ") {
			want := append(strings.Fields(curve), "curve")
			if !slices.ContainsFunc(drawn, func(classes []string) bool { return len(lacking(classes, want)) == 0 }) {
				t.Errorf("%s has lost the curve %q", command, curve)
			}
		}
	}
}

func TestReleasedRoutesAnswer(t *testing.T) {
	address := startServing(t)
	for _, path := range releasedFiles(t, "routes.json") {
		checkRoutes(t, address, path)
	}
}

// checkRoutes asks the questions in a file, and wants the types and keys that it lists.
func checkRoutes(t *testing.T, address, path string) {
	var routes []struct {
		Route, Type, Keys string
		Question          json.RawMessage
	}
	if err := json.Unmarshal(readFile(t, path), &routes); err != nil {
		t.Fatal(err)
	}
	for _, r := range routes {
		method := http.MethodPost
		if string(r.Question) == "null" {
			method, r.Question = http.MethodGet, nil
		}
		request, _ := http.NewRequestWithContext(t.Context(), method, address+r.Route[1:], bytes.NewReader(r.Question))
		request.Header.Set("Content-Type", "application/json")
		answer, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(answer.Body)
		answer.Body.Close()
		if answer.StatusCode != http.StatusOK || answer.Header.Get("Content-Type") != r.Type {
			t.Fatalf("%s: %s as %s: %.200s", r.Route, answer.Status, answer.Header.Get("Content-Type"), body)
		}
		for _, key := range strings.Fields(r.Keys) {
			if !hasKey(decode(t, body), strings.Split(key, ".")) {
				t.Errorf("%s has lost %s", r.Route, key)
			}
		}
	}
}

// startServing runs the live page until the test ends, and returns its address.
func startServing(t *testing.T) string {
	t.Helper()
	said, stderr := io.Pipe()
	root := rootCommand()
	root.SetArgs([]string{"serve", "--port", "0"})
	root.SetErr(stderr)
	go func() { stderr.CloseWithError(root.ExecuteContext(t.Context())) }()
	lines := bufio.NewReader(said)
	address, err := lines.ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	go io.Copy(io.Discard, lines) //nolint:errcheck // it only keeps the pipe open
	return strings.TrimSpace(address)
}

func hasKey(tree any, path []string) bool {
	if len(path) == 0 {
		return true
	}
	if list, ok := tree.([]any); ok {
		return slices.ContainsFunc(list, func(item any) bool { return hasKey(item, path) })
	}
	table, _ := tree.(map[string]any)
	value, ok := table[path[0]]
	return ok && hasKey(value, path[1:])
}
