//go:build js && wasm

// Wasm is the server of crankplot's interactive web page, compiled to run within the browser. cranksite compiles it,
// and the page's worker.js runs it with the browser's language as its argument.
package main

import (
	"context"
	"fmt"
	"net/http"
	"os"
	"strings"
	"syscall/js"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/live"
	"github.com/crankplot/crankplot/kinematics/words"
)

func main() {
	code, _, _ := strings.Cut(os.Args[len(os.Args)-1], "-")
	language, _ := words.Load(code) // an unknown one is English
	server, err := live.New(live.Config{Language: language})
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	js.Global().Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		route, request, deliverReply := args[0].String(), []byte(args[1].String()), args[2]
		go func() { // a function that the browser has called must not wait
			reply := answer(server, route, request)
			body := js.Global().Get("Uint8Array").New(len(reply.Body))
			js.CopyBytesToJS(body, reply.Body)
			deliverReply.Invoke(reply.Status, reply.Type, reply.Disposition, body)
		}()
		return nil
	}))
	select {}
}

// answer returns the server's reply to a request from the web page. It turns a panic into an error reply, as an HTTP
// server does.
func answer(server *live.Server, route string, request []byte) (reply live.Reply) {
	defer func() {
		fault := recover()
		if fault != nil {
			message := fmt.Appendf(nil, "this cannot be computed: %v", fault)
			reply = live.Reply{Status: http.StatusInternalServerError, Type: "text/plain", Body: message}
		}
	}()
	return server.Answer(context.Background(), route, request)
}
