package enginefile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/crankplot/crankplot/kinematics/internal/lazy"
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

// parseLeniently parses TOML, and goes on after an invalid line, so that the later errors are found too. It
// adds the quotes that such a line lacks, or else drops the line; linesLost reports whether it dropped any.
// The document is nil if it cannot go on.
func parseLeniently(text []byte) (d *document, faults []*Error, linesLost bool) {
	lines := bytes.SplitAfter(plainSpaces(text), []byte("\n"))
	for len(faults) < maxFaults {
		d, fault := parseDocument(bytes.Join(lines, nil))
		if fault == nil {
			return d, faults, linesLost
		}
		again := slices.ContainsFunc(faults, func(old *Error) bool { return old.Line == fault.Line })
		if !again {
			faults = append(faults, fault)
		}
		if fault.Line < 1 || fault.Line > len(lines) {
			break
		}
		written := string(lines[fault.Line-1])
		if strings.HasPrefix(strings.TrimSpace(written), "[") || len(written) == 1 {
			break // it is a header, on which the lines below depend, or it is empty already
		}
		repaired := ""
		if !again {
			repaired = asTOML(written)
		}
		lines[fault.Line-1] = []byte(repaired + "\n")
		linesLost = linesLost || repaired == ""
	}
	return nil, faults, linesLost
}

// asTOML tries to repair a line KEY = VALUE by adding the quotes that it lacks. It returns "" if it cannot.
func asTOML(line string) string {
	key, value, assigns := strings.Cut(line, "=")
	value, _, _ = strings.Cut(value, "#")
	if !assigns {
		return ""
	}
	key, value = strings.Join(strings.Fields(key), "_"), strings.TrimSpace(value)
	if !isASCII(key) {
		key = quote(strings.Trim(key, `"'`))
	}
	if with, ok := withQuotes(value); ok {
		return key + " = " + with
	}
	return ""
}

// isASCII reports whether a text has only ASCII characters.
func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

// bareValue matches a value without quotes in a list or an inline table. It captures the separator before the
// value, the value, and the separator after it.
var bareValue = lazy.Regexp(`([=\[,]\s*)([^\s"'=\[\]{},][^"'=\[\]{},]*?)(\s*[,\]}])`)

// withQuotes returns a value with the quotes that it lacks, and reports whether it could be repaired in this way.
func withQuotes(value string) (string, bool) {
	plain := strings.Trim(value, `“”„‘’«»"'`)
	switch {
	case value == "" || strings.Contains(value, `\`):
		return "", false
	case value[0] == '[' || value[0] == '{':
		for range 2 { // two values share the comma between them
			value = bareValue().ReplaceAllStringFunc(value, func(item string) string {
				m := bareValue().FindStringSubmatch(item)
				if tomlNumber().MatchString(m[2]) {
					return item
				}
				return m[1] + quote(m[2]) + m[3]
			})
		}
		return value, strings.ContainsAny(value[len(value)-1:], "]}")
	case strings.HasSuffix(value, `"`) && (strings.HasSuffix(value, `""`) || unicode.IsDigit(rune(value[0]))):
		return quote(spellInchSign(plain)), true
	case tomlNumber().MatchString(value):
		return value, true
	}
	return quote(plain), true
}

// spellInchSign takes a quantity that was written with the sign " after it, and appends what that sign means:
// " in" for inches, or two apostrophes for the seconds of an angle.
func spellInchSign(quantity string) string {
	if strings.ContainsAny(quantity, "°º") {
		return quantity + "''"
	}
	return quantity + " in"
}

// notAnEngineFile returns an error if the text is measured data or is not plain text, and otherwise nil.
func notAnEngineFile(name string, text []byte) *Error {
	rows := 0
	for line := range bytes.Lines(text) {
		if dataRow().Match(line) {
			rows++
		}
	}
	// maxNumberRows is the most lines of numbers alone that a file without a cylinder may have and still
	// count as an engine file.
	const maxNumberRows = 5
	isWorkbook := bytes.HasPrefix(text, []byte("PK\x03\x04"))
	isCard := isWorkbook || (rows > maxNumberRows && !bytes.Contains(text, []byte("[cylinder")))
	switch {
	case isCard && !bytes.Contains(text, []byte("points")):
		return &Error{
			Reason: "these are measured data, not an engine file. " +
				"Write an engine file such as this beside them, with your own dimensions, and name that:",
			example: engineForCard + quote(strings.Replace(filepath.Base(name), standardInput, "card.csv", 1)),
		}
	case bytes.IndexByte(text, 0) >= 0 || bytes.HasPrefix(text, []byte(`{\rtf`)):
		return &Error{
			Reason: "it is not plain text: an engine file is TOML, saved as plain text; `crankplot example mill` prints one",
		}
	}
	return nil
}

// engineForCard is the example engine file that is shown to a user who has passed measured data in place of
// an engine file. The name of the data file is appended to its last line.
const engineForCard = `speed = "1500 rpm"
    [cylinder]
    bore = "86 mm"
    stroke = "86 mm"
    acting = "single"
    reciprocating_mass = "0.5 kg"
    connecting_rod.length = "145 mm"
    card.file = `

// backslashAdvice is the advice for a path with backslashes between double quotes. The caller appends an example.
const backslashAdvice = "between double quotes a backslash starts an escape: " +
	"write a path with / or in single quotes, as in "

// dataRow matches a line that holds only numbers, as the rows of measured data do.
var dataRow = lazy.Regexp(`^[\s"]*[-+.]?\d[-+\d.,;eE\s"]*$`)

// syntaxError converts an error of the TOML parser into an Error with the line's number and advice on how to fix it.
func syntaxError(text []byte, err error) *Error {
	fault, ok := errors.AsType[*unstable.ParserError](err)
	if !ok {
		return &Error{Reason: "it is not valid TOML: " + err.Error()}
	}
	// The highlight is a slice of the text, so the capacities tell where it starts.
	offset := max(0, min(len(bytes.TrimRight(text, "\n")), cap(text)-cap(fault.Highlight)))
	start := bytes.LastIndexByte(text[:offset], '\n') + 1
	line, _, _ := bytes.Cut(text[start:], []byte("\n"))
	written := strings.TrimSpace(string(line))
	return &Error{
		Line:   1 + bytes.Count(text[:offset], []byte("\n")),
		Reason: shorten(written) + ": " + syntaxAdvice(written, fault.Message),
	}
}

// syntaxAdvice says what to write in place of a line that is not TOML.
func syntaxAdvice(line, parserSays string) string {
	key, value, assigns := strings.Cut(line, "=")
	value, _, _ = strings.Cut(value, "#")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch {
	case strings.HasPrefix(line, "["):
		return "a table's header needs a line of its own, as in [[cylinder]] or [cylinder.steam]"
	case strings.HasPrefix(line, "```"):
		return "this line is Markdown, not TOML: remove it, and the similar line at the end"
	case textfile.Garbled(line):
		return "the file seems to be in a code page other than Windows-1252: save it as UTF-8"
	case strings.HasPrefix(line, "//") || strings.HasPrefix(line, ";") || strings.HasPrefix(line, "%"):
		return "a comment starts with #"
	case !assigns && strings.Contains(line, ":"):
		key, value, _ = strings.Cut(line, ":")
		return "a key takes its value after an equals sign: write " + shorten(cmp.Or(asTOML(key+"="+value), key+" = …"))
	case !assigns:
		return fmt.Sprintf(`it is not valid TOML (%s): an engine file has lines such as bore = "400 mm"`, parserSays)
	case strings.ContainsAny(key, " \t"):
		return "a key has no spaces: write " + shorten(strings.Join(strings.Fields(key), "_"))
	case value == "":
		return "the value is missing: write one, or remove the line"
	case strings.IndexAny(value, "“”„‘’«»") == 0 || strings.HasSuffix(value, "”") || strings.HasSuffix(value, "“"):
		return `these are typographic quotes: write straight ones, as in "400 mm"`
	case strings.Contains(value, `\`):
		return backslashAdvice + `'cards\head.csv'`
	case strings.HasPrefix(value, `"`) && strings.HasSuffix(value, `""`):
		return fmt.Sprintf(`the sign " ends the quotes: write %s = "%s"`,
			shorten(key), shorten(spellInchSign(strings.Trim(value, `"`))))
	case !isASCII(key) && !strings.ContainsAny(key, `"'`):
		return "the keys are English words, in plain letters"
	}
	quoted, ok := withQuotes(value)
	if ok && quoted != value && value[0] != '"' && value[0] != '\'' {
		return "a value with a unit, a word or a decimal comma needs quotes: write " + shorten(key) + " = " + shorten(quoted)
	}
	return "it is not valid TOML (" + parserSays +
		`): check the quotes and brackets, as in "400 mm", [0, 90] and { head = "44 %", crank = "37 %" }`
}
