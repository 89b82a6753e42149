package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics/internal/lazy"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// sheetIndex is a workbook's list of its sheets. The library excelize reads it too, but does not tell where a sheet
// lies in the zip archive, or which names it would refuse.
type sheetIndex struct {
	// Sheets lists all sheets in their order.
	Sheets []*worksheet `xml:"sheets>sheet"`
	// Calculation says whether the workbook asks for its formulas to be calculated on loading.
	Calculation struct {
		OnLoad bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`

	// archivePath is the index's own path in the archive.
	archivePath string
	// text is the index's XML, as the archive holds it.
	text       []byte
	visible    []string // the names of the sheets that are not hidden
	hasAliases bool     // some sheet has an alias, a substitute for a name that the library would refuse
}

// readIndex reads the list of sheets from its part of the archive, and finds each sheet's path and
// alias.
func readIndex(archive *zip.Reader, part string) (sheetIndex, error) {
	index := sheetIndex{archivePath: part}
	part = strings.ReplaceAll(part, `\`, "/")
	var err error
	if index.text, err = fs.ReadFile(archive, strings.TrimPrefix(part, "/")); err != nil {
		return index, err
	}
	if err := decodeXML(index.text, &index); err != nil {
		return index, err
	}
	var relations struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	// Without the relations only the formulas cannot be found.
	if text, err := fs.ReadFile(archive, folder+"_rels/"+name+".rels"); err == nil {
		_ = decodeXML(text, &relations)
	}
	parts := map[string]string{}
	for _, r := range relations.All {
		target, absolute := strings.CutPrefix(r.Target, "/")
		if absolute {
			parts[r.ID] = target
		} else {
			parts[r.ID] = path.Join(folder, target)
		}
	}
	for i, s := range index.Sheets {
		s.archivePath, s.alias = parts[s.Relation], s.Name
		if s.isVisible() {
			index.visible = append(index.visible, s.Name)
		}
		tooLong := len(utf16.Encode([]rune(s.Name))) > excelize.MaxSheetNameLength
		if tooLong || strings.ContainsAny(s.Name, `:\/?*[]`) || strings.Trim(s.Name, "'") != s.Name {
			s.alias, index.hasAliases = fmt.Sprintf("renamed sheet %d", i+1), true
		}
	}
	return index, nil
}

// decodeXML decodes an XML file of the archive, whatever character encoding it declares.
func decodeXML[T any](text []byte, into *T) error {
	decoder := xml.NewDecoder(bytes.NewReader(textfile.Decode(text)))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return decoder.Decode(into)
}

// sheetNameAttribute matches the start of a <sheet> tag up to the end of its name, and captures what
// precedes the name.
var sheetNameAttribute = lazy.Regexp(`(<(?:\w+:)?sheet\s(?:[^>]*?\s)?name=)(?:"[^"]*"|'[^']*')`)

// withAliases returns a copy of the archive in which the sheets have their
// aliases. LibreOffice and scripts write names that Excel would not.
func (index sheetIndex) withAliases(archive *zip.Reader) ([]byte, error) {
	sheets := index.Sheets
	text := sheetNameAttribute().ReplaceAllFunc(index.text, func(tag []byte) []byte {
		if len(sheets) == 0 {
			return tag
		}
		s := sheets[0]
		sheets = sheets[1:]
		if s.alias == s.Name {
			return tag
		}
		return sheetNameAttribute().ReplaceAll(tag, []byte(`${1}"`+s.alias+`"`))
	})
	var data bytes.Buffer
	copied := zip.NewWriter(&data)
	for _, part := range archive.File {
		if part.Name == index.archivePath {
			continue
		}
		if err := copied.Copy(part); err != nil {
			return nil, err
		}
	}
	w, err := copied.Create(index.archivePath)
	if err == nil {
		_, err = w.Write(text)
	}
	err = errors.Join(err, copied.Close())
	return data.Bytes(), err
}
