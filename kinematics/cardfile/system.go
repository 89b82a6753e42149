package cardfile

import "github.com/crankplot/crankplot/kinematics/internal/textfile"

// ErrNotRegular refuses a card that might never end.
var ErrNotRegular = textfile.ErrNotRegular

// Cause returns the words of a system's error without the path.
func Cause(err error) string { return textfile.Cause(err) }
