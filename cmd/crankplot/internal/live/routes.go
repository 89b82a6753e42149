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

// route answers one kind of request, which comes as JSON.
type route struct {
	maxBytes int64                                            // the greatest size of a request
	answer   func(ctx context.Context, question []byte) Reply // computes the reply
}

// routes returns every kind of request that the web page can make, by the name that follows /api/ in its URL.
func (s *Server) routes() map[string]route {
	return map[string]route{
		"setup":   {maxRequestBytes, jsonHandler(s.setup)},
		"source":  {maxRequestBytes, jsonHandler(s.source)},
		"view":    {maxRequestBytes, jsonHandler(s.view)},
		"form":    {maxRequestBytes, jsonHandler(s.form)},
		"edit":    {maxRequestBytes, jsonHandler(s.edit)},
		"open":    {maxUploadBytes, jsonHandler(s.openFile)},
		"dropped": {maxRequestBytes, jsonHandler(s.startFiles)},
		"preview": {maxRequestBytes, jsonHandler(s.preview)},
		"results": {maxRequestBytes, jsonHandler(s.results)},
		"command": {maxRequestBytes, jsonHandler(s.command)},
		"figure":  {maxRequestBytes, fileHandler(s.figureFile)},
		"handout": {maxRequestBytes, fileHandler(s.handoutFile)},
		"report":  {maxRequestBytes, fileHandler(s.reportFile)},
		"engine":  {maxRequestBytes, fileHandler(s.engineFile)},
		"bundle":  {maxUploadBytes, fileHandler(s.bundleFile)},
	}
}

// Reply is the response to a request, in the terms of HTTP. If the request failed, the Body is the error message as
// plain text.
type Reply struct {
	// Status is the HTTP status code, and Type the media type of the Body.
	Status      int
	Type        string
	Disposition string // the Content-Disposition, if it is a file to be saved
	Body        []byte // the content
}

// Answer answers a request of the web page directly, without HTTP. It is used when the server runs in the browser as
// WebAssembly.
func (s *Server) Answer(ctx context.Context, route string, request []byte) Reply {
	apiRoute, known := s.routes()[route]
	if !known {
		return errorReply(http.StatusNotFound, fmt.Errorf("there is no route %q", route))
	}
	return apiRoute.answer(ctx, request)
}

// errorReply returns an error's message as a reply in plain text.
func errorReply(status int, err error) Reply {
	return Reply{Status: status, Type: mediaType(".txt"), Body: []byte(err.Error() + "\n")}
}

// fileHandler turns a function that returns a file into a route's answer. It decodes the request from JSON.
func fileHandler[Request any](
	compute func(context.Context, Request) (replyFile, error),
) func(context.Context, []byte) Reply {
	return func(ctx context.Context, body []byte) Reply {
		var request Request
		decoder := json.NewDecoder(bytes.NewReader(body))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&request); err != nil {
			return errorReply(http.StatusBadRequest, fmt.Errorf("the request is not understood: %w", err))
		}
		switch file, err := compute(ctx, request); {
		case errors.Is(err, errCardEvicted):
			return errorReply(http.StatusGone, err)
		case err != nil:
			return errorReply(http.StatusUnprocessableEntity, err)
		default:
			return file.reply()
		}
	}
}

// jsonHandler is like fileHandler, for a function that returns a struct, which is sent as JSON.
func jsonHandler[Request, Response any](
	compute func(context.Context, Request) (Response, error),
) func(context.Context, []byte) Reply {
	return fileHandler(func(ctx context.Context, request Request) (replyFile, error) {
		response, err := compute(ctx, request)
		if err != nil {
			return replyFile{}, err
		}
		var b bytes.Buffer
		encoder := json.NewEncoder(&b)
		encoder.SetEscapeHTML(false) // it is never read as HTML, and figures are full of < and >
		if err := encoder.Encode(response); err != nil {
			return replyFile{}, errors.New("the engine's numbers are too large or too small to show")
		}
		return replyFile{name: ".json", data: b.Bytes()}, nil
	})
}

// replyFile is a file that is sent to the web page.
type replyFile struct {
	name       string // its ending tells the media type
	data       []byte // the content
	isDownload bool   // it is to be saved rather than shown
}

// reply returns the file as a successful reply.
func (a replyFile) reply() Reply {
	r := Reply{Status: http.StatusOK, Type: mediaType(a.name), Body: a.data}
	if a.isDownload {
		r.Disposition = mime.FormatMediaType("attachment", map[string]string{"filename": a.name})
	}
	return r
}

// mediaType returns the media type of a file by its ending. It does not ask the operating system, which may wrongly
// list JavaScript as plain text.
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
