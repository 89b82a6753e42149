package device

import "testing"

func TestAppendNumber(t *testing.T) {
	for _, c := range []struct {
		x        float64
		decimals int
		want     string
	}{
		{0, 2, "0"}, {-0.004, 2, "0"}, {-0.006, 2, "-0.01"}, {1.5, 3, "1.5"}, {9.996, 2, "10"},
		{100, 2, "100"}, {12.0304, 3, "12.03"}, {1e7, 5, "10000000"}, {1e-5, 5, "0.00001"}, {2.7, 0, "3"},
	} {
		if got := string(AppendNumber(nil, c.x, c.decimals)); got != c.want {
			t.Errorf("%g to %d decimals: got %s, want %s", c.x, c.decimals, got, c.want)
		}
	}
}
