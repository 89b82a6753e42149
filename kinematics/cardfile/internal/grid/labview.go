package grid

import (
	"bytes"
	"slices"
)

// labVIEW separates the lines of settings in a LabVIEW measurement file (.lvm) from the lines of its table. A block
// of settings opens the file, and another may come before each segment. Its method row must be called with every
// line, in order.
type labVIEW struct {
	// recognised says that the first line marks the file as LabVIEW's.
	recognised bool
	namesLine  []byte // the first line that names the columns
}

// row returns a line as a row, which is marked if it is a setting.
func (f *labVIEW) row(number int, line []byte) Row {
	r, unquoted := textRow(number, line), bytes.TrimLeft(line, `"`)
	if number == 1 {
		f.recognised = hasPrefix(unquoted, "LabVIEW Measurement")
	}
	if f.recognised && f.isSetting(unquoted) {
		r.Setting, r.Comment = true, true
	}
	return r
}

// isSetting reports whether a line is a setting, which starts with a letter or *, or a repeat of the line that
// names the columns. A row of data starts with a number, or with a separator if the file has no column of time.
func (f *labVIEW) isSetting(line []byte) bool {
	if !hasPrefix(line, "X_Value") {
		return len(line) > 0 && (line[0] == '*' || line[0] >= 'A' && line[0] <= 'z')
	}
	if f.namesLine == nil {
		f.namesLine = slices.Clone(line)
		return false
	}
	return bytes.Equal(line, f.namesLine)
}
