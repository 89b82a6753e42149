package markup

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// LaTeX returns marked-up text as LaTeX source. The source is ASCII, and needs
// no package and no particular font encoding. A character that plain LaTeX
// cannot set is written as its code, such as [U+4E2D].
func LaTeX(text string) string {
	var b strings.Builder
	for _, span := range Parse(text) {
		source := latexText(span.Text)
		if span.Italic {
			source = `\textit{` + source + `}`
		}
		switch span.Level {
		case Sub:
			source = `\textsubscript{` + source + `}`
		case Super:
			source = `\textsuperscript{` + source + `}`
		case Base:
		}
		b.WriteString(source)
	}
	return b.String()
}

// latexText returns plain text as LaTeX source.
func latexText(text string) string {
	var b strings.Builder
	previous := ' '
	for _, r := range norm.NFC.String(text) {
		afterPunctuation := !unicode.IsSpace(previous) && !unicode.IsLetter(previous) && !unicode.IsDigit(previous)
		if strings.ContainsRune("-`',", r) && afterPunctuation {
			b.WriteString("{}") // or else TeX would join the two into a dash or a quotation mark
		}
		b.WriteString(latexCharacter(r))
		previous = r
	}
	return b.String()
}

// latexCharacter returns the LaTeX source for one character, or its code in brackets if plain LaTeX cannot set it.
func latexCharacter(r rune) string {
	if source, ok := latexSpecialCharacters[r]; ok {
		return source
	}
	if name, ok := greekNames[r]; ok {
		return `\ensuremath{\` + name + `}`
	}
	switch {
	case strings.ContainsRune("#$%&_{}", r):
		return `\` + string(r)
	case unicode.IsSpace(r):
		return " "
	case r > ' ' && r <= '~':
		return string(r)
	}
	parts := []rune(norm.NFD.String(string(r)))
	if accent, ok := latexAccents[parts[len(parts)-1]]; ok && len(parts) == 2 && parts[0] <= 'z' {
		return accent + "{" + string(parts[0]) + "}"
	}
	return fmt.Sprintf("{[}U+%04X{]}", r)
}

// latexAccents maps Unicode's combining accents to the LaTeX commands that put them on a letter.
var latexAccents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
	'\u0308': `\"`, '\u030A': `\r`, '\u030B': `\H`, '\u030C': `\v`, '\u0327': `\c`,
}

// greekNames maps Greek letters to the names of their commands in LaTeX's math mode.
var greekNames = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "varepsilon", 'ζ': "zeta", 'η': "eta", 'θ': "theta",
	'ι': "iota", 'κ': "kappa", 'λ': "lambda", 'μ': "mu", 'µ': "mu", 'ν': "nu", 'ξ': "xi", 'π': "pi", 'ρ': "rho",
	'σ': "sigma", 'τ': "tau", 'υ': "upsilon", 'φ': "varphi", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Π': "Pi", 'Σ': "Sigma", 'Φ': "Phi",
	'Ψ': "Psi", 'Ω': "Omega",
}

// latexSpecialCharacters holds the LaTeX source of the punctuation, mathematical signs and special letters that
// cannot be written as they are.
var latexSpecialCharacters = map[rune]string{
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '"': `\texttt{\char34}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '[': `{[}`, ']': `{]}`,
	'\u00a0': `~`, '–': `\textendash{}`, '—': `\textemdash{}`, '…': `\dots{}`,
	'‘': "{`}", '’': `{'}`, '“': "{``}", '”': `{''}`, '„': `{,\kern-0.1em,}`, '‚': `{,}`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, '§': `\S{}`, '£': `\pounds{}`,
	'−': `\ensuremath{-}`, '×': `\ensuremath{\times}`, '·': `\ensuremath{\cdot}`, '±': `\ensuremath{\pm}`,
	'≈': `\ensuremath{\approx}`, '≤': `\ensuremath{\le}`, '≥': `\ensuremath{\ge}`, '∞': `\ensuremath{\infty}`,
	'√': `\ensuremath{\surd}`, '∫': `\ensuremath{\int}`, '→': `\ensuremath{\rightarrow}`,
	'°': `\ensuremath{^\circ}`, '′': `\ensuremath{{}'}`, '″': `\ensuremath{{}''}`,
	'²': `\textsuperscript{2}`, '³': `\textsuperscript{3}`,
	'¼': `\ensuremath{\frac14}`, '½': `\ensuremath{\frac12}`, '¾': `\ensuremath{\frac34}`,
	'⅛': `\ensuremath{\frac18}`, '⅜': `\ensuremath{\frac38}`, '⅝': `\ensuremath{\frac58}`, '⅞': `\ensuremath{\frac78}`,
}
