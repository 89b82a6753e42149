package markup

import "testing"

func TestLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"*F*_{g} = 5\u00a0%":     `\textit{F}\textsubscript{g} = 5~\%`,
		"*λ* = 1/5, −3°":         `\textit{\ensuremath{\lambda}} = 1/5, \ensuremath{-}3\ensuremath{^\circ}`,
		`\\input{x\} \_ $ # &`:   `\textbackslash{}input\{x\} \_ \$ \# \&`,
		"Größe, Gro\u0308\u00df": `Gr\"{o}\ss{}e, Gr\"{o}\ss{}`,
		"a--b !` 中":              "a-{}-b !{}` {[}U+4E2D{]}",
	} {
		if got := LaTeX(text); got != want {
			t.Errorf("LaTeX(%q) = %s, want %s", text, got, want)
		}
	}
}
