// Package textfile decodes text as editors and spreadsheets save it: UTF-8
// with or without a byte-order mark, UTF-16, UTF-32 and Windows-1252.
package textfile

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// byteOrderMark is the character with which some programs start a Unicode file.
	byteOrderMark = "\ufeff"
	// sniffSize is the number of bytes that are looked at to find the encoding.
	sniffSize = 1024
)

// NewReader returns a reader of r's text without its byte-order mark, and with UTF-16 and UTF-32 turned into
// UTF-8. Other text passes as it is, since the first byte that tells Windows-1252 from UTF-8 may come late:
// see String.
func NewReader(r io.Reader) io.Reader {
	buffered := bufio.NewReaderSize(r, sniffSize)
	start, _ := buffered.Peek(sniffSize) // a failure comes again with the first Read
	wide := wideEncoding(start)
	if wide != nil {
		return wide.NewDecoder().Reader(buffered)
	}
	for ; bytes.HasPrefix(start, []byte(byteOrderMark)); start = start[len(byteOrderMark):] {
		_, _ = buffered.Discard(len(byteOrderMark)) // these bytes are in the buffer
	}
	return buffered
}

// wideEncoding returns the encoding of a text that begins with start, if it is UTF-16 or UTF-32, and
// otherwise nil. It recognises both by the byte-order mark, and UTF-16 also by the zero in every other byte
// of Latin text.
func wideEncoding(start []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	many := len(start) / 4 // half of the characters
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe"), has("\xfe\xff"), zeros[1] > many && zeros[0] < zeros[1]/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > many && zeros[1] < zeros[0]/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// String returns a piece of text as UTF-8. A piece that is not UTF-8 is read
// as Windows-1252. If most of it is UTF-8, only its invalid bytes are read so.
func String(piece []byte) string {
	if utf8.Valid(piece) {
		return string(piece)
	}
	validLessInvalid := 0 // characters of several bytes, less the invalid bytes
	for _, r := range string(piece) {
		if r == utf8.RuneError {
			validLessInvalid--
		} else if r >= utf8.RuneSelf {
			validLessInvalid++
		}
	}
	runes := make([]rune, 0, len(piece))
	for len(piece) > 0 {
		r, size := utf8.DecodeRune(piece)
		if size == 1 || validLessInvalid <= 0 {
			r, size = charmap.Windows1252.DecodeByte(piece[0]), 1
		}
		runes, piece = append(runes, r), piece[size:]
	}
	return string(runes)
}

// Garbled reports whether a text seems to have been decoded with the wrong code page. Cyrillic or East Asian
// text that is read as Windows-1252 gives long runs of accented letters and symbols, which no real word has.
func Garbled(text string) bool {
	// garbledRun is the number of non-ASCII characters of Windows-1252 in a row from which a text counts as garbled.
	const garbledRun = 4
	run := 0
	for _, r := range text {
		_, known := charmap.Windows1252.EncodeRune(r)
		if r < utf8.RuneSelf || r == '\u00a0' || (!known && r != utf8.RuneError) {
			run = 0
			continue
		}
		run++
		if run == garbledRun {
			return true
		}
	}
	return false
}

// Decode returns a whole text as UTF-8 with a line feed at each line's end.
func Decode(data []byte) []byte {
	data, _ = io.ReadAll(NewReader(bytes.NewReader(data))) // the decoders replace what they cannot read
	data = bytes.ReplaceAll(bytes.TrimRight(data, "\x1a"), []byte("\r\r\n"), []byte("\n"))
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	text := make([]byte, 0, len(data))
	for line := range bytes.Lines(data) {
		text = append(text, String(line)...)
	}
	return text
}
