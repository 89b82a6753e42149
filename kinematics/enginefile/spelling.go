package enginefile

// misspelt reports whether name is key with typing errors: one if the key has four to eight letters, or up
// to two if it is longer. A shorter key allows none. A name that differs only in its first letter counts as
// another word, as with lead and head, or x_unit and y_unit.
func misspelt(name, key string) bool {
	// lettersPerError is the number of letters of the key for which one typing error is allowed, and mostErrors
	// is the limit for a key of any length.
	const mostErrors, lettersPerError = 2, 5
	if name == "" || name[1:] == key[1:] {
		return false
	}
	allowed := min(mostErrors, (len(key)+1)/lettersPerError)
	return len(name) <= len(key)+allowed && editDistance(name, key) <= allowed
}

// editDistance counts the letters to add, drop, change or swap to turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
