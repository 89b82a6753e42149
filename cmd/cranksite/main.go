// Cranksite writes the live page as static files, which any web space can serve.
// Crankplot then runs within the browser, as WebAssembly. Run it in a checkout:
//
//	go run ./cmd/cranksite -o site
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/cmd/internal/gotool"
	"github.com/crankplot/crankplot/cmd/internal/licences"
)

// contentPolicy lets the page load its own files and nothing else. A web space
// would send no header, so it stands in the page.
const contentPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'"

func main() {
	folder := flag.String("o", "site", "`FOLDER` to write")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "cranksite: name the folder with -o")
		os.Exit(2)
	}
	size, err := write(*folder)
	if err != nil {
		fmt.Fprintln(os.Stderr, "cranksite:", err)
		os.Exit(1)
	}
	megabytes := float64(size) / 1e6
	fmt.Printf("Wrote %s. A visitor loads %.2f MB. Copy the folder to a web space, and link to it.\n", *folder, megabytes)
}

// write writes the site, and returns how many bytes a visitor loads who opens no workbook.
func write(folder string) (size int, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return 0, err
	}
	if len(entries) > 0 && versionsIn(folder) == nil {
		return 0, fmt.Errorf("%s holds other files, which might be overwritten: "+
			"name a new or empty folder, or an earlier site", folder)
	}
	files, err := build()
	if err != nil {
		return 0, err
	}
	for name, data := range files {
		if !strings.HasPrefix(name, fullBaseName) {
			size += len(data)
		}
	}
	files["licences.txt"], err = licences.Gather(mainPackage, wasmTarget)
	if err != nil {
		return 0, err
	}
	return size, publish(folder, files)
}

// build returns the page's files and the programs, by their names.
func build() (map[string][]byte, error) {
	page, err := assets.Live()
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	names, _ := fs.Glob(page, "*") // the pattern is well-formed
	for _, name := range names {
		files[name], err = fs.ReadFile(page, name)
		if err != nil {
			return nil, err
		}
	}
	root, err := gotool.Run("", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	files["wasm_exec.js"], err = os.ReadFile(filepath.Join(strings.TrimSpace(root), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, err
	}
	programs, err := compileBoth()
	if err != nil {
		return nil, err
	}
	head := fmt.Sprintf("<meta http-equiv=\"Content-Security-Policy\" content=%q>\n", contentPolicy)
	for _, p := range programs {
		files[p.name] = p.gzipped
		head += fmt.Sprintf("<meta name=\"program\" content=%q data-size=\"%d\">\n", p.name, len(p.gzipped))
	}
	head += "<link rel=\"license\" href=\"licences.txt\">\n"
	files["index.html"] = bytes.Replace(files["index.html"], []byte("<title>"), []byte(head+"<title>"), 1)
	return files, nil
}
