package enginefile

import (
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/lazy"
)

var (
	// tomlNumber matches a number that TOML takes without quotes.
	tomlNumber = lazy.Regexp(`^-?(0|[1-9]\d{0,14})(\.\d+)?$`)
	// assignment matches a text that starts with a key and an equals sign.
	assignment = lazy.Regexp(`^\s*[A-Za-z][\w -]*=`)
)

// parseValue returns the node for text, which is the value that a --set option gives to the key k. The text
// is TOML in which the quotes may be left out, and the brackets of a list too. depth counts the lists and
// tables around the text.
func (s setting) parseValue(text string, k key, depth int) *node {
	text = strings.TrimSpace(text)
	n := &node{key: k.name, kind: stringKind, set: s.text, inline: true, changed: true, text: text}
	inner, quoted := unquote(text)
	enclosedBy := func(open, shut string) bool {
		return k.holds != aText && depth < maxKeyParts && strings.HasPrefix(text, open) && strings.HasSuffix(text, shut)
	}
	items := splitItems(text, k.form)
	switch {
	case quoted:
		n.text = inner
	case enclosedBy("{", "}") && strings.TrimSpace(text[1:len(text)-1]) == "":
		n.kind = tableKind
	case enclosedBy("{", "}") && assignment().MatchString(text[1:]):
		n.kind = tableKind
		for _, item := range splitItems(strings.TrimRight(text[1:len(text)-1], ", "), nested) {
			name, value, _ := strings.Cut(item, "=")
			part, _ := k.find(standardKey(name))
			part.name = standardKey(name)
			n.remove(part.name)
			n.add(s.parseValue(value, part, depth+1))
		}
	case enclosedBy("[", "]"):
		items = splitItems(text[1:len(text)-1], k.form)
		fallthrough
	case len(items) > 1 && (k.form == numberListForm || k.form == sizeListForm):
		n.kind = listKind
		for _, item := range items {
			if strings.TrimSpace(item) != "" {
				n.add(s.parseValue(item, key{}, depth+1))
			}
		}
	case tomlNumber().MatchString(text) && text != "-0":
		n.kind = numberKind
	}
	n.raw = quote(n.text)
	if n.kind == numberKind {
		n.raw = n.text
	}
	return n
}

// unquote returns the text within a pair of quotes. ok is false unless the whole text is one quoted string.
func unquote(text string) (inner string, ok bool) {
	if len(text) < 2 || (text[0] != '"' && text[0] != '\'') || text[len(text)-1] != text[0] {
		return "", false
	}
	inner = text[1 : len(text)-1]
	if text[0] == '\'' {
		return inner, !strings.Contains(inner, "'")
	}
	isOneString := !strings.Contains(strings.ReplaceAll(inner, `\"`, ""), `"`)
	return strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(inner), isOneString
}

// splitItems splits the text of a list or a table at the semicolons and commas outside brackets. A comma
// between digits is a decimal comma if f is sizeListForm or the text has semicolons. If f is nested, the text
// is split only before a key.
func splitItems(text string, f valueForm) []string {
	digit := func(i int) bool { return i >= 0 && i < len(text) && text[i] >= '0' && text[i] <= '9' }
	var items []string
	start, depth, semicolons := 0, 0, strings.Contains(text, ";")
	for i, c := range []byte(text) {
		switch {
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case depth > 0 || (c != ',' && c != ';'):
		case f == nested && !assignment().MatchString(text[i+1:]):
		case c == ',' && (f == sizeListForm || semicolons) && digit(i-1) && digit(i+1):
		default:
			items, start = append(items, text[start:i]), i+1
		}
	}
	return append(items, text[start:])
}
