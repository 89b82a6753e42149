package textfile

import "testing"

func TestDecode(t *testing.T) {
	const want = "Maß 5°\n€\n"
	for name, data := range map[string]string{
		"UTF-8":                 want,
		"UTF-8 with two marks":  "\ufeff\ufeffMaß 5°\r\n€\r\n",
		"Windows-1252":          "Ma\xdf 5\xb0\r\x80\r\x1a",
		"one line of each":      "Ma\xdf 5\xb0\n€\n",
		"UTF-16, little-endian": "\xff\xfeM\x00a\x00\xdf\x00 \x005\x00\xb0\x00\n\x00\xac\x20\n\x00",
		"UTF-16 without a mark": "\x00M\x00a\x00\xdf\x00 \x005\x00\xb0\x00\n\x20\xac\x00\n",
		"UTF-32 with its own mark": "\xff\xfe\x00\x00M\x00\x00\x00a\x00\x00\x00\xdf\x00\x00\x00 " +
			"\x00\x00\x005\x00\x00\x00\xb0\x00\x00\x00\n\x00\x00\x00\xac\x20\x00\x00\n\x00\x00\x00",
	} {
		if got := string(Decode([]byte(data))); got != want {
			t.Errorf("%s: %q", name, got)
		}
	}
}

func TestString(t *testing.T) {
	for data, want := range map[string]string{
		"Größe 5\xb0":    "Größe 5°", // UTF-8 with an invalid byte
		"\x84Ma\xdf\x93": "„Maß“",    // the last two bytes are UTF-8 by chance
	} {
		if got := String([]byte(data)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
