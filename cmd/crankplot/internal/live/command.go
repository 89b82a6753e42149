package live

import (
	"context"
	"path"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/words"
)

// commandAnswer is the line for a POSIX shell that writes the same file as the
// download of a figure.
type commandAnswer struct {
	Command     string   `json:"command"`
	NeedsEngine bool     `json:"needsEngine"`     // it reads the download of the engine file
	Notes       []string `json:"notes,omitempty"` // phrases
}

func (s *Server) command(_ context.Context, q figureQuestion) (commandAnswer, error) {
	o, err := s.newFigureJob(q)
	if err != nil {
		return commandAnswer{}, err
	}
	figure, err := o.draw()
	if err != nil {
		return commandAnswer{}, err
	}
	var a commandAnswer
	engine, sets, cards := o.origin.path, o.changes.Sets, o.input.File.CardFiles
	switch id := o.origin.id; {
	case o.changes.Text != nil || len(o.changes.Cards) > 0 || o.diskFileBroken || (id == givenEngineID && engine == ""):
		engine, sets, a.NeedsEngine = o.engineFileName(), nil, true
		note := "page.needs_download"
		if len(cards) > 0 {
			note = "page.needs_bundle"
		}
		a.Notes = append(a.Notes, o.phrase(note, words.Escape(engine)))
	case id == givenEngineID:
	case len(cards) > 0:
		a.Command, engine = shellLine("crankplot", "example", id, "-o", id)+" && ", path.Join(id, id+".toml")
	default:
		a.Command, engine = shellLine("crankplot", "example", id)+" | ", "-"
	}
	if strings.HasPrefix(engine, "-") && engine != "-" {
		engine = "./" + engine
	}
	args := []string{"crankplot", o.entry.Name, engine}
	for _, set := range sets {
		args = append(args, "--set", set)
	}
	a.Command += shellLine(append(args, o.flags(s.config.LanguageFile)...)...)
	if missing := figure.MissingGlyphs(); len(missing) > 0 && o.format != output.SVG {
		a.Notes = append(a.Notes, o.phrase("page.missing_glyphs", words.Escape(string(missing))))
	}
	return a, nil
}

// flags returns the flags that differ from the command's defaults, and the output.
func (o figureJob) flags(languageFile string) []string {
	var args []string
	for _, chosen := range o.chosenOptions {
		args = append(args, "--"+strings.TrimSuffix(chosen, "=true"))
	}
	add := func(differs bool, flag, value string) {
		if differs {
			args = append(args, flag, value)
		}
	}
	d, lang := o.drawSettings, o.drawSettings.Language.Code()
	if o.settings.Lang == customLanguage {
		lang = languageFile
	}
	add(o.model != kinematics.Exact, "--model", o.model.String())
	add(d.Cylinder != 0, "--cylinder", strconv.Itoa(d.Cylinder))
	add(showsAngle(o.entry), "--angle", strconv.FormatFloat(d.Angle.Degrees(), 'f', -1, 64))
	add(o.width != "page", "--width", o.width)
	add(d.Units != o.input.File.Engine.Units, "--units", d.Units.String())
	add(lang != "en", "--lang", lang)
	add(d.Theme != diagram.Color, "--theme", d.Theme.String())
	return append(args, "-o", o.fileName())
}

// shellLine joins words so that a POSIX shell parts them again as they are.
func shellLine(args ...string) string {
	const safeWithoutQuotes = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=%.,/:@"
	quoted := make([]string, len(args))
	for i, arg := range args {
		// At the start of a word, zsh expands an equals sign.
		quoted[i] = arg
		if arg == "" || arg[0] == '=' || strings.Trim(arg, safeWithoutQuotes) != "" {
			quoted[i] = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
