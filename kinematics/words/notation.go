package words

import (
	"strings"
	"unicode"
)

// Escape makes a user's text stand in a phrase as it is. Runs of white
// space and control characters become one space; characters that XML forbids
// or that reorder the text around them are dropped.
func Escape(s string) string {
	var b strings.Builder
	gap := false
	for _, r := range strings.ToValidUTF8(s, "\uFFFD") {
		switch {
		case unicode.IsControl(r) || unicode.IsSpace(r):
			gap = b.Len() > 0
			continue
		case r == 0xFFFE || r == 0xFFFF || unicode.Is(unicode.Bidi_Control, r):
			continue
		case gap:
			b.WriteByte(' ')
			gap = false
		}
		if strings.ContainsRune(`*_^\}`, r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// Plain returns a phrase without its styles and with ordinary spaces. A
// subscript is written as F_m.
func Plain(phrase string) string {
	var b strings.Builder
	inScript := false
	for i := 0; i < len(phrase); i++ {
		switch c := phrase[i]; {
		case c == '\\' && i+1 < len(phrase):
			i++
			b.WriteByte(phrase[i])
		case (c == '_' || c == '^') && strings.HasPrefix(phrase[i+1:], "{"):
			b.WriteByte(c)
			inScript = true
			i++
		case c == '}' && inScript:
			inScript = false
		case c != '*':
			b.WriteByte(c)
		}
	}
	return strings.ReplaceAll(b.String(), noBreakSpace, " ")
}
