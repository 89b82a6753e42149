package enginefile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// plainSpaces turns no-break spaces and their like into spaces where they stand
// outside quotes and comments, as they do in text copied from a web page.
func plainSpaces(text []byte) []byte {
	var until rune // the character that ends the present string or comment
	escaped := false
	return bytes.Map(func(r rune) rune {
		switch {
		case escaped:
			escaped = false
		case r == '\n' || (until != 0 && r == until):
			until = 0
		case until != 0:
			escaped = until == '"' && r == '\\'
		case r == '"' || r == '\'':
			until = r
		case r == '#':
			until = '\n'
		case r > unicode.MaxASCII && (unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'):
			return ' '
		}
		return r
	}, text)
}

// syntaxError locates an error of the TOML parser, and says how to mend it.
func syntaxError(text []byte, err error) *Error {
	var fault *unstable.ParserError
	if !errors.As(err, &fault) {
		return &Error{Reason: "it is not valid TOML: " + err.Error()}
	}
	if bytes.IndexByte(text, 0) >= 0 || bytes.HasPrefix(text, []byte(`{\rtf`)) {
		return &Error{Reason: "it is not plain text: an engine file is TOML, saved as plain text; `crankplot example mill` prints one"}
	}
	offset := max(0, min(len(bytes.TrimRight(text, "\n")), cap(text)-cap(fault.Highlight)))
	line, _, _ := bytes.Cut(text[bytes.LastIndexByte(text[:offset], '\n')+1:], []byte("\n"))
	written := strings.TrimSpace(string(line))
	return &Error{
		Line:   1 + bytes.Count(text[:offset], []byte("\n")),
		Reason: shorten(written) + ": " + advice(written, fault.Message),
	}
}

// advice says what to write in place of a line that is not TOML.
func advice(line, message string) string {
	key, value, assigns := strings.Cut(line, "=")
	value, _, _ = strings.Cut(value, "#")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch {
	case strings.HasPrefix(line, "["):
		return "a table's header stands alone on its line, as in [[cylinder]] or [cylinder.steam]"
	case strings.HasPrefix(line, "```"):
		return "this line is Markdown, not TOML: remove it, and its like at the end"
	case textfile.Garbled(line):
		return "the file seems to be in a code page other than Windows-1252: save it as UTF-8"
	case strings.HasPrefix(line, "//") || strings.HasPrefix(line, ";") || strings.HasPrefix(line, "%"):
		return "a comment starts with #"
	case !assigns:
		return fmt.Sprintf(`it is not valid TOML (%s): an engine file has lines such as bore = "400 mm"`, message)
	case strings.ContainsAny(key, " \t"):
		return "a key has no spaces: write " + shorten(strings.Join(strings.Fields(key), "_"))
	case value == "":
		return "the value is missing: write one, or remove the line"
	case strings.IndexAny(value, "“”„‘’«»") == 0 || strings.HasSuffix(value, "”") || strings.HasSuffix(value, "“"):
		return `these are typographic quotes: write straight ones, as in "400 mm"`
	case strings.Contains(value, `\`):
		return `between double quotes a backslash starts an escape: write a path with / or in single quotes, as in 'cards\head.csv'`
	case strings.HasPrefix(value, `"`) && strings.HasSuffix(value, `""`):
		return fmt.Sprintf(`the inch sign ends the quotes: write %s = "%s in"`, shorten(key), shorten(strings.Trim(value, `"`)))
	case strings.IndexAny(value, `"'[{`) != 0:
		return fmt.Sprintf("a value with a unit, a word or a decimal comma needs quotes: write %s = %s", shorten(key), quote(shorten(value)))
	}
	return fmt.Sprintf(`it is not valid TOML (%s): check the quotes and brackets, as in "400 mm", [0, 90] and { head = "44 %%", crank = "37 %%" }`, message)
}
