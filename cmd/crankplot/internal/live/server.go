// Package live is the server of the live page, the interactive web page on which the diagrams follow the user's
// sliders. It runs on the loopback interface, or within the browser when it is compiled to WebAssembly.
//
// The page holds the settings and sends them with every request; the server
// answers with figures, numbers and words, and keeps nothing but caches, the
// cards that the page has sent, and the last good state of the given engine
// file. It never writes to disk.
package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"runtime"
	"strconv"
	"time"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/lru"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The limits of a request.
const (
	// maxRequestBytes is the greatest size of an ordinary request's body. It is enough for two engine files of the
	// greatest size: the one that is asked for, and the last one without errors.
	maxRequestBytes = 3 * enginefile.MaxSize
	// maxUploadBytes is the greatest size of a request that carries files. It is enough for a file of the greatest size in
	// base 64, and its name.
	maxUploadBytes = maxFileBytes*4/3 + 1<<20
	maxHeaderBytes = 32 << 10         // the greatest size of a request's HTTP headers
	readTimeout    = 10 * time.Second // how long a request may take to arrive
	answerTimeout  = 30 * time.Second // how long a reply may take to be computed
	// stopTimeout is how long running requests may take once the server stops.
	stopTimeout = time.Second
)

// ballastBytes is the size of Server.ballast, which makes the garbage collector run less often.
const ballastBytes = 16 << 20

// Config is what the web page starts with.
type Config struct {
	// Given is the engine file that the user named on the command line, or nil to start with an example.
	Given *enginefile.Source
	// Path is where Given was read from. The file is read again when it changes, unless Path is "-".
	Path string
	// startFiles are files that the page opens at its start, as if they had been dropped on it.
	startFiles []File

	// Sets override keys of the engine, each as KEY=VALUE.
	Sets  []string
	Model kinematics.Model // the exact or approximate formula for the inertia force
	Units string           // the name of a system of units; if it is empty, the engine file decides
	Theme diagram.Theme    // colour, or black and white
	// Language is the language of the texts, or nil for English. LanguageFile is the path of the file that it was read
	// from, and is empty for a built-in language.
	Language     *words.Language
	LanguageFile string
}

// Server answers the requests of the live page, and serves its files.
type Server struct {
	config     Config          // what the page starts with
	pageFiles  fs.FS           // the page's HTML, scripts and styles
	phraseKeys []string        // the keys of the translated texts that the page's HTML and scripts use
	origins    []*engineOrigin // the engines to choose from: Config.Given, if any, and the examples
	// computedEngines caches the engines that were computed last, each by a hash of what it was computed from.
	computedEngines lru.Cache[string, *computedEngine]
	// cards holds the bytes of the indicator cards (files of measured pressures) that the page has sent.
	cards cardStore
	// cardCache keeps the results of reading card files, for the engines that the user has made or opened in the
	// page. These have no file on the server's disk.
	cardCache    cardfile.Cache
	workerTokens chan struct{} // a semaphore that limits how many requests are computed at once

	readTimeout, answerTimeout time.Duration // the constants of these names, unless a test shortens them

	// ballast is memory that is allocated but never used. Without it the heap is so small that the garbage collector runs
	// during nearly every request, and takes a quarter of the request's time.
	ballast []byte
}

// New returns a server. It returns an error if the engine that the page is to start with is not valid.
func New(c Config) (*Server, error) {
	s := &Server{
		config: c, workerTokens: make(chan struct{}, max(2, runtime.GOMAXPROCS(0))),
		readTimeout: readTimeout, answerTimeout: answerTimeout, ballast: make([]byte, ballastBytes),
	}
	var err error
	s.pageFiles, err = assets.Live()
	if err != nil {
		return nil, err
	}
	s.phraseKeys, err = phraseKeys(s.pageFiles)
	if err != nil {
		return nil, err
	}
	s.origins, err = newOrigins(c)
	if err != nil {
		return nil, err
	}
	if _, err := s.newValidPageState(s.startSettings()); err != nil {
		return nil, err
	}
	return s, nil
}

// Listen opens a port of 127.0.0.1, or any free one for 0.
func Listen(port uint16) (net.Listener, error) {
	l, err := net.Listen("tcp4", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
	if err != nil {
		for errors.Unwrap(err) != nil {
			err = errors.Unwrap(err)
		}
		const advice = "choose another with --port, or any free one with --port 0"
		return nil, fmt.Errorf("cannot listen on port %d: %w; %s", port, err, advice)
	}
	return l, nil
}

// Serve answers requests until the context ends.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	server := &http.Server{
		Handler:        s.handler(),
		ReadTimeout:    s.readTimeout,
		WriteTimeout:   s.readTimeout + 2*s.answerTimeout,
		IdleTimeout:    2 * time.Minute,
		MaxHeaderBytes: maxHeaderBytes,
	}
	ended := make(chan error, 1)
	go func() { ended <- server.Serve(l) }()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), stopTimeout)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

// handler returns the handler of all requests, with its checks and its time limit.
func (s *Server) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", s.servePageFile)
	mux.HandleFunc("GET /{file}", s.servePageFile)
	for name, apiRoute := range s.routes() {
		mux.Handle("POST /api/"+name, s.endpoint(apiRoute))
	}
	timeoutMessage := fmt.Sprintf("the answer took more than %v, and was given up", s.answerTimeout)
	return guard(http.TimeoutHandler(mux, s.answerTimeout, timeoutMessage))
}

// servePageFile serves one of the page's own files.
func (s *Server) servePageFile(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(r.PathValue("file"), "index.html")
	data, err := fs.ReadFile(s.pageFiles, name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	replyFile{name: name, data: data}.reply().write(w)
}
