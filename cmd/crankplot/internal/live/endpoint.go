package live

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strconv"
)

// endpoint returns the HTTP handler for one kind of API request. It limits the size of a request, and the number of
// requests that are computed at once.
func (s *Server) endpoint(apiRoute route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
			http.Error(w, "a request must be application/json", http.StatusUnsupportedMediaType)
			return
		}
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, apiRoute.maxBytes))
		if tooLarge := (*http.MaxBytesError)(nil); errors.As(err, &tooLarge) {
			http.Error(w, fmt.Sprintf("a request may have at most %d MB", tooLarge.Limit>>20), http.StatusRequestEntityTooLarge)
			return
		}
		if err != nil {
			http.Error(w, "the request did not arrive whole and in time", http.StatusRequestTimeout)
			return
		}
		select {
		case s.workerTokens <- struct{}{}:
			defer func() { <-s.workerTokens }()
			apiRoute.answer(r.Context(), body).write(w)
		case <-r.Context().Done():
		}
	})
}

// write sends the reply over HTTP.
func (r Reply) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", r.Type)
	w.Header().Set("Content-Length", strconv.Itoa(len(r.Body))) // the browser need not wait for a last chunk
	if r.Disposition != "" {
		w.Header().Set("Content-Disposition", r.Disposition)
	}
	w.WriteHeader(r.Status)
	_, _ = w.Write(r.Body) // a browser that has gone cannot be told
}
