package report

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

const (
	lineWidth  = 79 // the number of characters at which lists are wrapped
	valueWidth = 16 // the number of characters in a column of values
)

// WriteText writes the report for a terminal.
func (r Report) WriteText(w io.Writer) error {
	var b strings.Builder
	name := words.Plain(words.Escape(r.Analysis.Engine.Name))
	if name != "" {
		b.WriteString(name + "\n" + strings.Repeat("=", min(lineWidth, utf8.RuneCountInString(name))) + "\n\n")
	}
	writeList(&b, r.Language.Text("report.assumptions"), r.notePhrases(engine.Assumption))
	sections, nameWidth := r.Sections(), 0
	for _, s := range sections {
		for _, row := range s.Rows {
			nameWidth = max(nameWidth, utf8.RuneCountInString(words.Plain(row[0]))+4)
		}
	}
	writeLine := func(name string, values []string) {
		text := padRight(words.Plain(name), nameWidth)
		for _, v := range values {
			text += padRight(words.Plain(v), valueWidth)
		}
		b.WriteString(strings.TrimRight(text, " ") + "\n")
	}
	for _, s := range sections {
		if len(s.Head) > 2 { // too wide to stand beside the longest name
			rows := [][]string{append([]string{""}, s.Head...)}
			for _, row := range s.Rows {
				rows = append(rows, append([]string{"  " + row[0]}, row[1:]...))
			}
			b.WriteString(words.Plain(s.Title) + "\n" + alignColumns(rows) + "\n")
			continue
		}
		if utf8.RuneCountInString(s.Title) >= nameWidth && s.Head != nil {
			writeLine(s.Title, nil)
			s.Title = ""
		}
		writeLine(s.Title, s.Head)
		for _, row := range s.Rows {
			writeLine("  "+row[0], row[1:])
		}
		b.WriteByte('\n')
	}
	writeList(&b, r.Language.Text("report.cards"), r.notePhrases(engine.Account))
	writeList(&b, r.Language.Text("report.warnings"), r.notePhrases(engine.Doubt))
	_, err := io.WriteString(w, strings.TrimSuffix(b.String(), "\n"))
	return err
}

// padRight appends spaces to fill the text to the width, and always at least one.
func padRight(text string, width int) string {
	return text + strings.Repeat(" ", max(1, width-utf8.RuneCountInString(text)))
}

// writeList writes a title and a bulleted list of the phrases as plain text, wrapped to lineWidth. It writes nothing if
// there are no phrases.
func writeList(b *strings.Builder, title string, phrases []string) {
	if len(phrases) == 0 {
		return
	}
	b.WriteString(words.Plain(title) + "\n")
	for _, phrase := range phrases {
		line := "  -"
		for word := range strings.SplitSeq(phrase, " ") {
			word = words.Plain(word)
			if len(line) > 3 && utf8.RuneCountInString(line+word) >= lineWidth {
				b.WriteString(line + "\n")
				line = "   "
			}
			line += " " + word
		}
		b.WriteString(line + "\n")
	}
	b.WriteByte('\n')
}
