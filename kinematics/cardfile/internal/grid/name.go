package grid

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// SameName compares names without regard to case and spaces.
func SameName(a, b string) bool {
	squeeze := func(s string) string { return norm.NFC.String(strings.Join(strings.Fields(s), "")) }
	return strings.EqualFold(squeeze(a), squeeze(b))
}

// WholeNumber returns the number from 1 that a text is, or 0.
func WholeNumber(text string) int {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0
	}
	return max(0, n)
}
