package live

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/crankplot/crankplot/kinematics/words"
)

func TestOnlyThePageItselfIsAnswered(t *testing.T) {
	s := newServer(t, Config{})
	const ok, refused = http.StatusOK, http.StatusForbidden
	for _, c := range []struct {
		name, route              string
		host, origin, site, dest string
		want                     int
	}{
		{name: "a program", route: "POST /api/setup", want: ok},
		{name: "the page", route: "POST /api/setup", origin: home, site: "same-origin", want: ok},
		{
			name: "a forwarded port", route: "POST /api/setup",
			host: "localhost:9000", origin: "http://localhost:9000", want: ok,
		},
		{name: "a link from another site", route: "GET /", site: "cross-site", dest: "document", want: ok},
		{name: "another host", route: "GET /", host: "other.example:8889", want: refused},
		{name: "a host that only starts alike", route: "GET /", host: "127.0.0.1.other.example", want: refused},
		{
			name: "another host as its own origin", route: "POST /api/setup",
			host: "other.example", origin: "http://other.example", want: refused,
		},
		{name: "another origin", route: "POST /api/setup", origin: "https://other.example", want: refused},
		{name: "another port's page", route: "POST /api/setup", origin: "http://127.0.0.1:9000", want: refused},
		{name: "a page without an origin", route: "POST /api/setup", origin: "null", want: refused},
		{name: "a frame in another site", route: "GET /", site: "cross-site", dest: "iframe", want: refused},
		{name: "a script in another site", route: "GET /main.js", site: "cross-site", dest: "script", want: refused},
	} {
		t.Run(c.name, func(t *testing.T) {
			method, path, _ := strings.Cut(c.route, " ")
			r := request(method, path, "{}")
			if c.host != "" {
				r.Host = c.host
			}
			for _, h := range [][2]string{{"Origin", c.origin}, {"Sec-Fetch-Site", c.site}, {"Sec-Fetch-Dest", c.dest}} {
				if h[1] != "" {
					r.Header.Set(h[0], h[1])
				}
			}
			w := respond(s, r)
			if w.Code != c.want {
				t.Errorf("status %d, want %d: %s", w.Code, c.want, w.Body)
			}
			policy := w.Header().Get("Content-Security-Policy")
			if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
				t.Errorf("the content policy is %q", policy)
			}
		})
	}
}

func TestBadRequestsAreExplained(t *testing.T) {
	s := newServer(t, Config{})
	const mill, invalid = `"settings":{"origin":"mill"}`, http.StatusUnprocessableEntity
	for _, c := range []struct {
		name, route, body string
		status            int
		message           string
	}{
		{"no such file", "GET /engine.toml", "", http.StatusNotFound, "not found"},
		{"a file outside the page", "GET /..%2Flive.go", "", http.StatusNotFound, "not found"},
		{"wrong method", "GET /api/view", "", http.StatusMethodNotAllowed, "Not Allowed"},
		{"not JSON", "POST /api/view", "speed=1", http.StatusBadRequest, "not understood"},
		{"unknown field", "POST /api/view", `{"setings":{}}`, http.StatusBadRequest, "setings"},
		{
			"too large", "POST /api/view",
			strings.Repeat(" ", maxRequestBytes) + "{}",
			http.StatusRequestEntityTooLarge, "at most 3 MB",
		},
		{
			"too many sets", "POST /api/view",
			`{"settings":{"origin":"mill","changes":{"sets":[` + strings.Repeat(`"",`, maxSets) + `""]}}}`,
			invalid, "at most 200",
		},
		{"no given file", "POST /api/source", `{"origin":"file"}`, invalid, `no engine "file"`},
		{"unknown model", "POST /api/view", `{"settings":{"origin":"mill","model":"guess"}}`, invalid, "guess"},
		{
			"a path for a language", "POST /api/view",
			`{"settings":{"origin":"mill","lang":"words.toml"}}`,
			invalid, "unknown language",
		},
		{"unknown diagram", "POST /api/figure", `{` + mill + `,"name":"pie"}`, invalid, "unknown diagram"},
		{"unknown format", "POST /api/figure", `{` + mill + `,"name":"rod","format":"gif"}`, invalid, "unknown format"},
		{"unknown width", "POST /api/command", `{` + mill + `,"name":"rod","width":"5000"}`, invalid, "unknown width"},
		{"no data", "POST /api/figure", `{"settings":{"origin":"pump"},"name":"zeuner"}`, invalid, "needs cylinder.valve"},
		{
			"a download of a bad set", "POST /api/engine",
			`{"settings":{"origin":"mill","changes":{"sets":["speed=fast"]}}}`,
			invalid, "speed=fast",
		},
		{
			"unknown option", "POST /api/figure",
			`{` + mill + `,"name":"rod","options":["sketch=true"]}`,
			invalid, `no option "sketch"`,
		},
		{
			"options that clash", "POST /api/figure",
			`{` + mill + `,"name":"overpressure","options":["compare=exact","vary=speed=1rpm,2rpm"]}`,
			invalid, "not both",
		},
		{
			"a card that is not kept", "POST /api/view",
			`{"settings":{"origin":"mill","changes":{"cards":[{"name":"a.csv","id":"0"}]}}}`,
			http.StatusGone, "a.csv",
		},
		{"no archive", "POST /api/open", `{"name":"a.zip","data":"AAAA"}`, invalid, "a.zip: it cannot be unpacked"},
		{
			"an edit of an unknown key", "POST /api/edit",
			`{` + mill + `,"sets":["cylinder.boer=1m"]}`,
			invalid, "cylinder.bore",
		},
		{"unknown handout", "POST /api/handout", `{` + mill + `,"format":"svg"}`, invalid, "pdf or html"},
	} {
		t.Run(c.name, func(t *testing.T) {
			method, path, _ := strings.Cut(c.route, " ")
			w := respond(s, request(method, path, c.body))
			if w.Code != c.status || !strings.Contains(w.Body.String(), c.message) {
				t.Errorf("got %d %q, want %d with %q", w.Code, w.Body, c.status, c.message)
			}
		})
	}
}

func TestAFormCannotAsk(t *testing.T) {
	r := request(http.MethodPost, "/api/setup", "{}")
	r.Header.Set("Content-Type", "text/plain")
	if w := respond(newServer(t, Config{}), r); w.Code != http.StatusUnsupportedMediaType {
		t.Errorf("status %d: %s", w.Code, w.Body)
	}
}

func TestASlowAnswerIsGivenUp(t *testing.T) {
	s := newServer(t, Config{})
	s.answerTimeout = 10 * time.Millisecond
	for range cap(s.workerTokens) {
		s.workerTokens <- struct{}{}
	}
	w := respond(s, request(http.MethodPost, "/api/setup", "{}"))
	if w.Code != http.StatusServiceUnavailable || !strings.Contains(w.Body.String(), "given up") {
		t.Errorf("got %d %q", w.Code, w.Body)
	}
}

func TestASlowRequestIsCutOff(t *testing.T) {
	s := newServer(t, Config{})
	s.readTimeout = 200 * time.Millisecond
	l, err := Listen(0)
	if err != nil {
		t.Fatal(err)
	}
	conn, err := net.Dial("tcp", l.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	fmt.Fprint(conn, "POST /api/setup HTTP/1.1\r\n"+
		"Host: localhost\r\n"+
		"Content-Type: application/json\r\n"+
		"Content-Length: 2\r\n\r\n{")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ended := make(chan error, 1)
	go func() { ended <- s.Serve(ctx, l) }()

	if err := conn.SetReadDeadline(time.Now().Add(patience)); err != nil {
		t.Fatal(err)
	}
	response, err := io.ReadAll(conn)
	if errors.Is(err, os.ErrDeadlineExceeded) || strings.Contains(string(response), "200 OK") {
		t.Errorf("half a request gives %q, %v", response, err)
	}
	stop()
	if err := <-ended; err != nil {
		t.Errorf("Serve ended with %v", err)
	}
}

func TestListen(t *testing.T) {
	l, err := Listen(0)
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	address := l.Addr().(*net.TCPAddr).AddrPort()
	if address.Addr().String() != "127.0.0.1" {
		t.Errorf("it listens on %v", address)
	}
	if _, err := Listen(address.Port()); err == nil || !strings.Contains(err.Error(), "--port 0") {
		t.Errorf("a port in use gives %v", err)
	}
}

func TestThePageNeedsOnlyItsOwnFiles(t *testing.T) {
	s := newServer(t, Config{})
	names, err := fs.Glob(s.pageFiles, "*")
	if err != nil || len(names) == 0 {
		t.Fatalf("the page has the files %v: %v", names, err)
	}
	reference := regexp.MustCompile(`(?:href="|src="|from "|url\(["']?)(?:\./)?([^"')]+)`)
	for _, name := range names {
		w := respond(s, request(http.MethodGet, "/"+name, ""))
		if kind := w.Header().Get("Content-Type"); w.Code != http.StatusOK || kind == "application/octet-stream" {
			t.Errorf("%s is served with status %d as %s", name, w.Code, kind)
		}
		for _, found := range reference.FindAllStringSubmatch(w.Body.String(), -1) {
			if _, err := fs.Stat(s.pageFiles, found[1]); err != nil {
				t.Errorf("%s refers to %s, which is not built in", name, found[1])
			}
		}
	}
}

func TestEveryWordExists(t *testing.T) {
	s := newServer(t, Config{})
	for _, code := range words.Codes() {
		w := post(t, s, "setup", setupRequest{code})
		for _, o := range s.origins {
			w.Body.Write(post(t, s, "view", viewRequest{Settings: pageSettings{Origin: o.id, Lang: code}}).Body.Bytes())
		}
		if unknown := regexp.MustCompile(`‹[^›]*›`).FindAllString(w.Body.String(), -1); unknown != nil {
			t.Errorf("%s lacks %v", code, unknown)
		}
	}
}

func TestThePageStartsWithTheFlags(t *testing.T) {
	own, err := words.Parse([]byte("[language]\ncode = \"nl\"\nname = \"Nederlands\"\n[page]\nspeed = \"Toerental\"\n"))
	if err != nil {
		t.Fatal(err)
	}
	s := newServer(t, Config{Sets: []string{"speed=90rpm"}, Units: "imperial", Language: own, LanguageFile: "nl.toml"})
	a := ask[setupResponse](t, s, "setup", setupRequest{})
	if last := a.Languages[len(a.Languages)-1]; a.LanguageCode != "nl" ||
		last != (labelledValue{customLanguage, "Nederlands"}) {
		t.Errorf("the language is %s, and the last to choose %v", a.LanguageCode, last)
	}
	v := viewOf(t, s, a.Start)
	if speed := v.Sliders[0]; speed.Label != "Toerental" || speed.Value != 90 || v.Units != "imperial" {
		t.Errorf("the first slider is %+v, in %s units", speed, v.Units)
	}
	if _, err := New(Config{Sets: []string{"speed=fast"}}); err == nil {
		t.Error("the server starts with a set that makes no engine")
	}
}
