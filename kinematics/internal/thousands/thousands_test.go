package thousands

import "testing"

func TestAmbiguous(t *testing.T) {
	for number, want := range map[string]bool{
		"1,200": true, "12.500": true, "999,999": true,
		"0,200": false, ",200": false, "1234.500": false, "1,20": false, "1,2000": false, "12000": false,
		"1.2e3": false, "1.2,500": false, "": false,
	} {
		if Ambiguous(number) != want || Ambiguous([]byte(number)) != want {
			t.Errorf("Ambiguous(%q) is not %v", number, want)
		}
	}
}

func TestReadings(t *testing.T) {
	for number, want := range map[string][2]string{
		"1,200": {"1.2", "1200"}, "1.125": {"1.1250", "1125"}, "12,000": {"12", "12000"},
	} {
		small, large := Readings(number)
		if [2]string{small, large} != want {
			t.Errorf("%s reads as %s and %s, want %v", number, small, large, want)
		}
	}
}

func TestUngroup(t *testing.T) {
	for _, c := range []struct {
		number, plain string
		separator     byte
	}{
		{"1,200.5", "1200.5", '.'},
		{"1.200,5", "1200,5", ','},
		{"1.200.000", "1200000", ','},
		{"1,200", "1,200", 0},
		{"1,20.5", "1,20.5", 0},
		{"0.5", "0.5", 0},
	} {
		plain, separator := Ungroup(c.number)
		if plain != c.plain || separator != c.separator {
			t.Errorf("Ungroup(%q) = %q, %q", c.number, plain, separator)
		}
	}
}
