package units

import (
	"fmt"
	"regexp"
	"strconv"
)

var runTogether = regexp.MustCompile(`^[-+]?(\d+)([.,]?)(\d) ?/ ?(\d+)`)

// checkFraction refuses a length such as "11/8 in" or "15.3/4 in". Copying from
// print makes them of 1⅛ and 15¾.
func checkFraction(text string) error {
	m := runTogether.FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	above, _ := strconv.ParseFloat(m[1]+m[3], 64)
	below, _ := strconv.ParseFloat(m[4], 64)
	if m[2] == "" && above < below {
		return nil
	}
	return fmt.Errorf("%s is ambiguous: part the whole number from the fraction, as in 1 1/8, or write a decimal", m[0])
}
