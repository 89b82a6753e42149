package live

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

const home = "http://127.0.0.1:8889"

// measured is an engine whose card is card.csv.
const measured = `name = "Test engine"
speed = "100 rpm"

[cylinder]
bore = "200 mm"
stroke = "300 mm"
reciprocating_mass = "40 kg"
connecting_rod.length = "750 mm"

[cylinder.card]
file = "card.csv"
against = "travel"
pressure_unit = "psi gauge"
`

func example(t testing.TB, name string) string {
	t.Helper()
	src, err := catalog.Example(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(src.Text)
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// goodCard returns the text of a card that suits the measured engine.
func goodCard(t testing.TB) string { return read(t, "../../../../assets/engines/bourne.csv") }

func newServer(t testing.TB, c Config) *Server {
	t.Helper()
	s, err := New(c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// given writes an engine file, and returns the Config that names it.
func given(t testing.TB, path, text string) Config {
	t.Helper()
	write(t, path, text)
	src, err := enginefile.Read(path, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Config{Given: &src, Path: path}
}

func request(method, path, body string) *http.Request {
	r := httptest.NewRequest(method, home+path, bytes.NewBufferString(body))
	r.Header.Set("Content-Type", "application/json")
	return r
}

func respond(s *Server, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	s.handler().ServeHTTP(w, r)
	return w
}

// post returns the response to a question, which must be a success.
func post[Q any](t *testing.T, s *Server, route string, question Q) *httptest.ResponseRecorder {
	t.Helper()
	body, err := json.Marshal(question)
	if err != nil {
		t.Fatal(err)
	}
	w := respond(s, request(http.MethodPost, "/api/"+route, string(body)))
	if w.Code != http.StatusOK {
		t.Fatalf("%s: status %d: %s", route, w.Code, w.Body)
	}
	return w
}

func ask[A, Q any](t *testing.T, s *Server, route string, question Q) (a A) {
	t.Helper()
	if err := json.Unmarshal(post(t, s, route, question).Body.Bytes(), &a); err != nil {
		t.Fatal(err)
	}
	return a
}

// viewOf returns a view with the named diagrams drawn.
func viewOf(t *testing.T, s *Server, q pageSettings, names ...string) viewResponse {
	t.Helper()
	var places []diagramSlot
	for _, name := range names {
		places = append(places, diagramSlot{Name: name, Width: 160})
	}
	return ask[viewResponse](t, s, "view", viewRequest{q, places})
}

func fullView(t *testing.T, s *Server, q pageSettings) viewResponse {
	t.Helper()
	return viewOf(t, s, q, catalog.Names()...)
}

func (a viewResponse) panel(t *testing.T, name string) diagramState {
	t.Helper()
	i := slices.IndexFunc(a.Diagrams, func(p diagramState) bool { return p.Name == name })
	if i < 0 {
		t.Fatalf("the view has no panel %s", name)
	}
	return a.Diagrams[i]
}

// exampleWith returns an example that has the data for a diagram.
func exampleWith(t *testing.T, s *Server, diagram string) string {
	t.Helper()
	for _, origin := range append([]string{defaultExample}, catalog.Examples()...) {
		if !viewOf(t, s, with(origin)).panel(t, diagram).LacksData {
			return origin
		}
	}
	t.Fatalf("no example has the data for %s", diagram)
	return ""
}

func with(origin string, sets ...string) pageSettings {
	return pageSettings{Origin: origin, Changes: engineChanges{Sets: sets}}
}

func edited(origin, text string) pageSettings {
	return pageSettings{Origin: origin, Changes: engineChanges{Text: &text}}
}
