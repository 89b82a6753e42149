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

// commandResponse holds the command line, for a POSIX shell, that writes the same figure file as the web page's
// download.
type commandResponse struct {
	Command     string   `json:"command"`         // the line to type
	NeedsEngine bool     `json:"needsEngine"`     // the command reads an engine file that must be downloaded first
	Notes       []string `json:"notes,omitempty"` // remarks for the user, with markup such as *F* for italics
}

// command returns the command line that draws the requested figure.
func (s *Server) command(_ context.Context, request figureRequest) (commandResponse, error) {
	job, err := s.newFigureJob(request)
	if err != nil {
		return commandResponse{}, err
	}
	figure, err := job.draw()
	if err != nil {
		return commandResponse{}, err
	}
	var response commandResponse
	enginePath, sets, cards := job.origin.path, job.changes.Sets, job.input.File.CardFiles
	switch id := job.origin.id; {
	case job.changes.Text != nil || len(job.changes.Cards) > 0 || job.diskFileBroken ||
		(id == givenEngineID && enginePath == ""):
		enginePath, sets, response.NeedsEngine = job.engineFileName(), nil, true
		note := "page.needs_download"
		if len(cards) > 0 {
			note = "page.needs_bundle"
		}
		response.Notes = append(response.Notes, job.phrase(note, words.Escape(enginePath)))
	case id == givenEngineID:
	case len(cards) > 0:
		response.Command, enginePath = shellLine("crankplot", "example", id, "-o", id)+" && ", path.Join(id, id+".toml")
	default:
		response.Command, enginePath = shellLine("crankplot", "example", id)+" | ", "-"
	}
	if strings.HasPrefix(enginePath, "-") && enginePath != "-" {
		enginePath = "./" + enginePath
	}
	args := []string{"crankplot", job.entry.Name, enginePath}
	for _, set := range sets {
		args = append(args, "--set", set)
	}
	response.Command += shellLine(append(args, job.flags(s.config.LanguageFile)...)...)
	if missing := figure.MissingGlyphs(); len(missing) > 0 && job.format != output.SVG {
		response.Notes = append(response.Notes, job.phrase("page.missing_glyphs", words.Escape(string(missing))))
	}
	return response, nil
}

// flags returns the command-line flags that draw the job's figure: those that differ from their defaults, and then -o
// with the file's name. The languageFile is the path of the user's own translation, if there is one.
func (job figureJob) flags(languageFile string) []string {
	var args []string
	for _, chosen := range job.chosenOptions {
		args = append(args, "--"+strings.TrimSuffix(chosen, "=true"))
	}
	add := func(differs bool, flag, value string) {
		if differs {
			args = append(args, flag, value)
		}
	}
	drawing, lang := job.drawSettings, job.drawSettings.Language.Code()
	if job.settings.Lang == customLanguage {
		lang = languageFile
	}
	add(job.model != kinematics.Exact, "--model", job.model.String())
	add(drawing.Cylinder != 0, "--cylinder", strconv.Itoa(drawing.Cylinder))
	add(showsAngle(job.entry), "--angle", strconv.FormatFloat(drawing.Angle.Degrees(), 'f', -1, 64))
	add(job.width != "page", "--width", job.width)
	add(drawing.Units != job.input.File.Engine.Units, "--units", drawing.Units.String())
	add(lang != "en", "--lang", lang)
	add(drawing.Theme != diagram.Color, "--theme", drawing.Theme.String())
	return append(args, "-o", job.fileName())
}

// shellLine joins arguments, quoted so that a POSIX shell splits them again as they are.
func shellLine(args ...string) string {
	// safeWithoutQuotes holds the characters that an argument may have and still need no quotes.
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
