// Cranksite writes crankplot's interactive web page as static files, which any web host can serve. Crankplot then
// runs within the browser, as WebAssembly. Run it in a checkout:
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

// contentPolicy is the page's Content-Security-Policy, which lets it load its own files and nothing else. It is
// written into the page, because a static web host would not send it as a header.
const contentPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'"

func main() {
	folder := flag.String("o", "site", "`FOLDER` to write")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "cranksite: name the folder with -o")
		os.Exit(2)
	}
	size, err := writeSite(*folder)
	if err != nil {
		fmt.Fprintln(os.Stderr, "cranksite:", err)
		os.Exit(1)
	}
	megabytes := float64(size) / 1e6
	fmt.Printf("Wrote %s. A visitor loads %.2f MB. Copy the folder to a web space, and link to it.\n", *folder, megabytes)
}

// writeSite builds the site and writes it into the folder. It returns the number of bytes that a visitor downloads.
// That leaves out the larger program, which is loaded only to open an Excel workbook.
func writeSite(folder string) (size int, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return 0, err
	}
	if len(entries) > 0 && versionsIn(folder) == nil {
		return 0, fmt.Errorf("%s holds other files, which might be overwritten: "+
			"name a new or empty folder, or an earlier site", folder)
	}
	files, err := buildSiteFiles()
	if err != nil {
		return 0, err
	}
	for name, data := range files {
		if !strings.HasPrefix(name, fullBaseName) {
			size += len(data)
		}
	}
	files["licences.txt"], err = licences.Gather(wasmMainPackage, wasmTarget)
	if err != nil {
		return 0, err
	}
	return size, publish(folder, files)
}

// buildSiteFiles returns the contents of the web page's files and of its two WebAssembly programs, by their file
// names. One program can read Excel workbooks, and the other is smaller and cannot.
func buildSiteFiles() (map[string][]byte, error) {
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
	goRoot, err := gotool.Run("", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	files["wasm_exec.js"], err = os.ReadFile(filepath.Join(strings.TrimSpace(goRoot), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, err
	}
	programs, err := compileLightAndFull()
	if err != nil {
		return nil, err
	}
	headElements := fmt.Sprintf("<meta http-equiv=\"Content-Security-Policy\" content=%q>\n", contentPolicy)
	for _, p := range programs {
		files[p.fileName] = p.gzipped
		headElements += fmt.Sprintf("<meta name=\"program\" content=%q data-size=\"%d\">\n", p.fileName, len(p.gzipped))
	}
	headElements += "<link rel=\"license\" href=\"licences.txt\">\n"
	files["index.html"] = bytes.Replace(files["index.html"], []byte("<title>"), []byte(headElements+"<title>"), 1)
	return files, nil
}
