// Package markup reads the notation for symbols in the project's labels and captions: *F* is an italic symbol, _{m}
// a subscript and ^{2} a superscript. A backslash takes the next character as it stands.
package markup

import (
	"strings"
)

// Level says where a span stands in relation to the baseline.
type Level int

// The levels of a span.
const (
	Base  Level = iota // on the baseline
	Sub                // in a subscript
	Super              // in a superscript
)

// Span is a stretch of text in one style.
type Span struct {
	Text   string // the characters, without any markup
	Italic bool   // the text is a symbol, written between asterisks
	Level  Level  // whether it is ordinary text, a subscript or a superscript
}

// Parse splits marked-up text into spans. It accepts any input.
func Parse(s string) []Span {
	if !strings.ContainsAny(s, `*_^\`) {
		return []Span{{Text: s}}
	}
	var (
		spans []Span
		style Span
		text  strings.Builder
	)
	flush := func() {
		if text.Len() > 0 {
			spans = append(spans, Span{text.String(), style.Italic, style.Level})
			text.Reset()
		}
	}
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '\\' && i+1 < len(s):
			i++
			text.WriteByte(s[i])
		case c == '*':
			flush()
			style.Italic = !style.Italic
		case (c == '_' || c == '^') && strings.HasPrefix(s[i+1:], "{"):
			flush()
			style.Level = Sub
			if c == '^' {
				style.Level = Super
			}
			i++
		case c == '}' && style.Level != Base:
			flush()
			style.Level = Base
		default:
			text.WriteByte(c)
		}
	}
	flush()
	return spans
}
