package live

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"path"
)

// answer is what an endpoint sends back.
type answer interface{ write(w http.ResponseWriter) }

// endpoint makes a handler of a function. Its question comes as JSON; its
// error goes back as plain text.
func endpoint[Q any, A answer](s *Server, work func(context.Context, Q) (A, error)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		question, status, err := decode[Q](r)
		if err != nil {
			http.Error(w, err.Error(), status)
			return
		}
		select {
		case s.workers <- struct{}{}:
			defer func() { <-s.workers }()
		case <-r.Context().Done():
			return
		}
		a, err := work(r.Context(), question)
		if err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
		a.write(w)
	})
}

func decode[Q any](r *http.Request) (question Q, status int, err error) {
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return question, http.StatusUnsupportedMediaType, errors.New("a request must be application/json")
	}
	body, err := io.ReadAll(r.Body)
	if tooLarge := (*http.MaxBytesError)(nil); errors.As(err, &tooLarge) {
		return question, http.StatusRequestEntityTooLarge, fmt.Errorf("a request may have at most %d MB", tooLarge.Limit>>20)
	}
	if err != nil {
		return question, http.StatusRequestTimeout, errors.New("the request did not arrive whole and in time")
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&question); err != nil {
		return question, http.StatusBadRequest, fmt.Errorf("the request is not understood: %w", err)
	}
	return question, http.StatusOK, nil
}

func writeJSON[A answer](w http.ResponseWriter, a A) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false) // it is never read as HTML, and figures are full of < and >
	if err := encoder.Encode(a); err != nil {
		http.Error(w, "the engine's numbers are too large or too small to show", http.StatusUnprocessableEntity)
		return
	}
	attachment{name: ".json", data: b.Bytes()}.write(w)
}

// attachment is a file, whose name tells its type.
type attachment struct {
	name string
	data []byte
	save bool // it is to be saved rather than shown
}

func (a attachment) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", mediaType(a.name))
	if a.save {
		w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": a.name}))
	}
	_, _ = w.Write(a.data) // a browser that has gone cannot be told
}

// mediaType does not ask the system, whose table may call a script plain text.
func mediaType(name string) string {
	switch path.Ext(name) {
	case ".html":
		return "text/html; charset=utf-8"
	case ".css":
		return "text/css; charset=utf-8"
	case ".js":
		return "text/javascript; charset=utf-8"
	case ".json":
		return "application/json"
	case ".toml":
		return "application/toml"
	case ".svg":
		return "image/svg+xml"
	case ".png":
		return "image/png"
	case ".pdf":
		return "application/pdf"
	}
	return "application/octet-stream"
}
