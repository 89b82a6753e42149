package grid

import (
	"bytes"

	"github.com/xuri/excelize/v2"
)

// cellPlace says where a cell is in a sheet.
type cellPlace struct {
	// line counts from 1, and column counts from 0.
	line, column int
}

// String returns the cell's name, as "C2".
func (p cellPlace) String() string {
	name, _ := excelize.CoordinatesToCellName(p.column+1, p.line) // it was read from such a name
	return name
}

// findBareFormulas returns the cells of a sheet's XML whose formula has no stored value, as scripts write them.
// Some scripts store 0 for every value and ask for a calculation on loading, which calculateOnLoad says. If it is
// set and every formula has the value 0, all those cells are returned. The library excelize would tell this only
// after building the whole sheet in memory.
func findBareFormulas(text []byte, calculateOnLoad bool) []cellPlace {
	var empty, zero []cellPlace
	hasValues := false
	for {
		formula := bytes.Index(text, []byte("<f"))
		if formula < 0 || formula+2 == len(text) {
			break
		}
		before, next := text[:formula], text[formula+2]
		text = text[formula+2:]
		if next != '>' && next != ' ' {
			continue
		}
		tag := before[max(0, bytes.LastIndex(before, []byte("<c "))):]
		column, line, err := excelize.CellNameToCoordinates(string(textBetween(tag, ` r="`, `"`)))
		var cell []byte
		cell, text, _ = bytes.Cut(text, []byte("</c>"))
		value, place := textBetween(cell, "<v>", "<"), cellPlace{line, column - 1}
		isText := bytes.Contains(tag, []byte(`t="str"`)) && bytes.Contains(cell, []byte("<v"))
		switch {
		case err != nil:
		case len(value) == 0 && isText && !calculateOnLoad:
			hasValues = true // with an empty text
		case len(value) == 0:
			empty = append(empty, place)
		case string(value) == "0" && calculateOnLoad && !hasValues:
			zero = append(zero, place)
		default:
			hasValues = true
		}
	}
	if hasValues || empty != nil {
		return empty
	}
	return zero
}

// textBetween returns what stands between the first opening and the closing after it.
func textBetween(text []byte, opening, closing string) []byte {
	_, text, _ = bytes.Cut(text, []byte(opening))
	text, _, _ = bytes.Cut(text, []byte(closing))
	return text
}
