package live

import (
	"net/http"
	"net/url"
	"strings"
)

// contentPolicy is the value of the Content-Security-Policy header. It lets the web page load its own files and nothing
// else.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard wraps a handler so that it rejects every request that comes neither from the server's own web page nor from a
// program on the same computer. It also sets the security headers of every response.
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", contentPolicy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		switch {
		case !isLoopback(r.Host):
			http.Error(w, "this page answers only as 127.0.0.1 or localhost", http.StatusForbidden)
		case isFromOtherSite(r):
			http.Error(w, "this page answers no other site", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isLoopback reports whether a Host header names 127.0.0.1 or localhost. No other site can point these names at the
// user's computer. Any port is accepted, so that the port may be forwarded.
func isLoopback(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return name == "127.0.0.1" || strings.EqualFold(name, "localhost")
}

// isFromOtherSite reports whether another web site has caused a request. Following a link to the start page does not
// count.
func isFromOtherSite(r *http.Request) bool {
	for _, origin := range r.Header.Values("Origin") {
		if !strings.EqualFold(origin, "http://"+r.Host) {
			return true
		}
	}
	switch r.Header.Get("Sec-Fetch-Site") {
	case "", "none", "same-origin":
		return false
	}
	return r.Method != http.MethodGet || r.URL.Path != "/" || r.Header.Get("Sec-Fetch-Dest") != "document"
}
