// Package thousands tells thousands separators from decimal separators, for the packages that read
// quantities, engine files and measured data. A number with several points or commas has only one meaning. A
// number such as 1,200 has two, and the caller chooses between them by what it knows of the rest of its file.
package thousands

import (
	"regexp"
	"strings"
)

// groupSize is the number of digits between two thousands separators.
const groupSize = 3

// Ambiguous reports whether the one point or comma in an unsigned number may be
// a thousands separator as well as a decimal separator. That is so for 1,200 and
// 12.500, but not for 0,200 or 1234.500 or 1,20.
func Ambiguous[Text string | []byte](number Text) bool {
	mark := len(number) - groupSize - 1
	if mark < 1 || mark > groupSize || number[0] == '0' || (number[mark] != '.' && number[mark] != ',') {
		return false
	}
	for i := range len(number) {
		if i != mark && (number[i] < '0' || number[i] > '9') {
			return false
		}
	}
	return true
}

// Readings returns the two readings of an Ambiguous number, each written so that
// it is no longer ambiguous: 1.2 and 1200 for 1,200, or 1.1250 and 1125 for 1.125.
func Readings(number string) (asDecimal, asThousands string) {
	mark := len(number) - groupSize - 1
	whole, group := number[:mark], number[mark+1:]
	decimals := strings.TrimRight(group, "0")
	if decimals == group {
		decimals += "0"
	}
	return strings.TrimSuffix(whole+"."+decimals, "."), whole + group
}

var (
	// commaGroups matches a number with commas between its thousands, such as 1,200.5.
	commaGroups = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	// pointGroups matches a number with points between its thousands, such as 1.200,5.
	pointGroups = regexp.MustCompile(`^[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
)

// Ungroup removes the thousands separators from an unsigned number with several points or commas, such as
// 1,200.5 or 1.200.000. It also returns the decimal separator that goes with them, '.' or ','. Any other text
// is returned as it is, and decimalSeparator is then 0.
func Ungroup(number string) (plain string, decimalSeparator byte) {
	switch {
	case Ambiguous(number):
		return number, 0
	case commaGroups.MatchString(number):
		return strings.ReplaceAll(number, ",", ""), '.'
	case pointGroups.MatchString(number):
		return strings.ReplaceAll(number, ".", ""), ','
	}
	return number, 0
}
