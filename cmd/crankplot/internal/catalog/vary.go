package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// maxVariedValues is the greatest number of values that --vary takes. A longer list is refused before any engine
// is computed.
const maxVariedValues = 8

// LoadVaried loads the engine once for each of several values of one key of its file. The parameter vary gives them as
// KEY=A,B,C. It returns the first value's Input, whose Variation holds all the engines, and then the Inputs of all
// values.
func LoadVaried(
	src enginefile.Source, overrides []string, model kinematics.Model, vary string,
) (Input, []Input, error) {
	key, list, _ := strings.Cut(vary, "=")
	values := SplitList(list)
	if len(values) < 2 || len(values) > maxVariedValues || slices.Contains(values, "") {
		return Input{}, nil, fmt.Errorf("--vary %s: give a key and from 2 to %d values, as in speed=100rpm,200rpm,300rpm",
			vary, maxVariedValues)
	}
	src.Cache = &cardfile.Cache{}
	variation := &diagram.Variation{Name: strings.TrimPrefix(strings.TrimSpace(key), "cylinder.")}
	var all []Input
	for _, value := range values {
		in, err := Load(src, append(slices.Clip(overrides), key+"="+value), model)
		if err != nil {
			return Input{}, nil, fmt.Errorf("with %s=%s of --vary%s: %w", key, value, decimalCommaHint(list), err)
		}
		all = append(all, in)
		label := spaceBeforeUnit(value)
		if _, err := strconv.ParseFloat(value, 64); err == nil && strings.HasSuffix(key, "advance") {
			label += "°"
		}
		variation.Variants = append(variation.Variants, diagram.Variant{Label: label, Analysis: in.Analysis})
	}
	first := all[0]
	first.Variation = variation
	return first, all, nil
}

// decimalCommaHint returns a hint for an error message if the list may have been split at a decimal comma, and
// else "".
func decimalCommaHint(list string) string {
	for i := 1; i < len(list)-1 && !strings.Contains(list, ";"); i++ {
		if list[i] == ',' && unicode.IsDigit(rune(list[i-1])) && unicode.IsDigit(rune(list[i+1])) {
			return " (if the values have decimal commas, separate them with semicolons)"
		}
	}
	return ""
}

// SplitList splits a list at its commas, except those in brackets. A list with semicolons is split at them
// instead, so that its numbers may have decimal commas.
func SplitList(list string) []string {
	separator := ','
	if strings.Contains(list, ";") {
		separator = ';'
	}
	var items []string
	start, depth := 0, 0
	for i, r := range list {
		switch {
		case r == '[' || r == '{':
			depth++
		case r == ']' || r == '}':
			depth--
		case r == separator && depth == 0:
			items, start = append(items, strings.TrimSpace(list[start:i])), i+1
		}
	}
	return append(items, strings.TrimSpace(list[start:]))
}

// spaceBeforeUnit puts a space between a number and its unit: 100rpm becomes 100 rpm.
func spaceBeforeUnit(value string) string {
	i := strings.IndexFunc(value, func(r rune) bool { return unicode.IsLetter(r) || r == '%' })
	if i < 1 || !unicode.IsDigit(rune(value[i-1])) {
		return value
	}
	isExponent := strings.ContainsAny(value[i:i+1], "eE") && strings.ContainsAny(value[i:], "0123456789")
	if isExponent {
		return value
	}
	return value[:i] + " " + value[i:]
}
