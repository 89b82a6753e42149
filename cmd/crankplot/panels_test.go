package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func TestHelpListsEveryPanel(t *testing.T) {
	for _, entry := range catalog.Entries() {
		example := "mill"
		if entry.Needs&engine.DataLinkMotion != 0 {
			example = "stephenson"
		}
		src, err := catalog.Example(example)
		if err != nil {
			t.Fatal(err)
		}
		in, err := catalog.Load(src, nil, kinematics.Exact)
		if err != nil {
			t.Fatal(err)
		}
		_, err = entry.Draw(in, catalog.Settings{Options: diagram.Options{Panels: "none"}})
		want := "write " + strings.Join(entry.Panels, ", ") + " or all"
		if err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: the help says %q, and the error is: %v", entry.Name, want, err)
		}
	}
}

// The manual's recipe, with a name that holds every character that TeX acts on.
func TestFiguresFitALaTeXArticleWithTheirCaptions(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	engines, err := filepath.Abs("../../assets/engines")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	const name = `name='\end{document} 50% & $x_1^2$ #~ "Größe" <ő> [中] --'`
	source := `\documentclass[a4paper]{article}\usepackage{graphicx}\begin{document}`
	for _, lang := range []string{"en", "de"} {
		for _, figure := range []string{"overpressure", "tangential", "andresen", "massforce"} {
			stem := figure + "-" + lang
			crankplot(t, figure, filepath.Join(engines, "mill.toml"), "--set", name, "--lang", lang,
				"--width", "345.0pt", "--no-title", "-o", stem+".pdf", "--caption", stem+".tex")
			const environment = `\begin{figure}\includegraphics{%s.pdf}\caption[x]{\input{%[1]s.tex}}\end{figure}\clearpage`
			source += fmt.Sprintf(environment, stem)
		}
	}
	if err := os.WriteFile("report.tex", []byte(source+`\end{document}`), 0o666); err != nil {
		t.Fatal(err)
	}
	pdflatex := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "report.tex")
	log, err := pdflatex.Output()
	if err != nil || bytes.Contains(log, []byte("Float too large")) || !bytes.Contains(log, []byte("(8 pages")) {
		t.Errorf("pdflatex: %v\n%s", err, log)
	}
}
