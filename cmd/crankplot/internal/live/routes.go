package live

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"path"
)

// route answers one kind of question, which comes as JSON.
type route struct {
	maxBody int64
	answer  func(ctx context.Context, question []byte) Reply
}

// routes returns what the page can ask, by the name that follows /api/.
func (s *Server) routes() map[string]route {
	return map[string]route{
		"setup":   {maxBody, asJSON(s.setup)},
		"source":  {maxBody, asJSON(s.source)},
		"view":    {maxBody, asJSON(s.view)},
		"form":    {maxBody, asJSON(s.form)},
		"edit":    {maxBody, asJSON(s.edit)},
		"open":    {maxOpenBody, asJSON(s.openFile)},
		"dropped": {maxBody, asJSON(s.dropped)},
		"preview": {maxBody, asJSON(s.preview)},
		"results": {maxBody, asJSON(s.results)},
		"command": {maxBody, asJSON(s.command)},
		"figure":  {maxBody, asFile(s.figureFile)},
		"handout": {maxBody, asFile(s.handoutFile)},
		"report":  {maxBody, asFile(s.reportFile)},
		"engine":  {maxBody, asFile(s.engineFile)},
		"bundle":  {maxOpenBody, asFile(s.bundleFile)},
	}
}

// Reply is the answer to a question, in the terms of HTTP. That of a failure
// is plain text.
type Reply struct {
	// Status is the HTTP status code, and Type the media type of the Body.
	Status      int
	Type        string
	Disposition string // of a file that is to be saved
	Body        []byte
}

// Answer answers a question of the page where there is no HTTP between them.
func (s *Server) Answer(ctx context.Context, route string, question []byte) Reply {
	to, known := s.routes()[route]
	if !known {
		return failure(http.StatusNotFound, fmt.Errorf("there is no route %q", route))
	}
	return to.answer(ctx, question)
}

func failure(status int, err error) Reply {
	return Reply{Status: status, Type: mediaType(".txt"), Body: []byte(err.Error() + "\n")}
}

// asFile makes a route's answer of a function that gives a file.
func asFile[Q any](work func(context.Context, Q) (attachment, error)) func(context.Context, []byte) Reply {
	return func(ctx context.Context, body []byte) Reply {
		var question Q
		decoder := json.NewDecoder(bytes.NewReader(body))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&question); err != nil {
			return failure(http.StatusBadRequest, fmt.Errorf("the request is not understood: %w", err))
		}
		switch file, err := work(ctx, question); {
		case errors.Is(err, errCardEvicted):
			return failure(http.StatusGone, err)
		case err != nil:
			return failure(http.StatusUnprocessableEntity, err)
		default:
			return file.reply()
		}
	}
}

// asJSON makes a route's answer of a function that gives a struct.
func asJSON[Q, A any](work func(context.Context, Q) (A, error)) func(context.Context, []byte) Reply {
	return asFile(func(ctx context.Context, question Q) (attachment, error) {
		answer, err := work(ctx, question)
		if err != nil {
			return attachment{}, err
		}
		var b bytes.Buffer
		encoder := json.NewEncoder(&b)
		encoder.SetEscapeHTML(false) // it is never read as HTML, and figures are full of < and >
		if err := encoder.Encode(answer); err != nil {
			return attachment{}, errors.New("the engine's numbers are too large or too small to show")
		}
		return attachment{name: ".json", data: b.Bytes()}, nil
	})
}

// attachment is a file, whose name tells its type.
type attachment struct {
	name string
	data []byte
	save bool // it is to be saved rather than shown
}

func (a attachment) reply() Reply {
	r := Reply{Status: http.StatusOK, Type: mediaType(a.name), Body: a.data}
	if a.save {
		r.Disposition = mime.FormatMediaType("attachment", map[string]string{"filename": a.name})
	}
	return r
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
	case ".txt":
		return "text/plain; charset=utf-8"
	case ".csv":
		return "text/csv; charset=utf-8"
	case ".zip":
		return "application/zip"
	case ".svg":
		return "image/svg+xml"
	case ".png":
		return "image/png"
	case ".pdf":
		return "application/pdf"
	}
	return "application/octet-stream"
}
