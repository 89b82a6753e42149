package grid

import "bytes"

// ParseClock returns the seconds of a time such as 10:02:33.125 or 02:33.125.
// It ignores what stands before and after the time, such as a date or a zone.
func ParseClock(cell []byte) (seconds float64, ok bool) {
	colon := bytes.IndexByte(cell, ':')
	if colon < 0 || len(cell) > LongestNumber {
		return 0, false
	}
	start := len(bytes.TrimRight(cell[:colon], "0123456789"))
	end := len(cell) - len(bytes.TrimLeft(cell[colon:], "0123456789:.,"))
	for field := range bytes.SplitSeq(cell[start:end], []byte(":")) {
		n, ok := ParsePlain(field)
		if !ok {
			return 0, false
		}
		seconds = 60*seconds + n.Value
	}
	return seconds, true
}
