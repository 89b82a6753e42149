package lru

import "testing"

func TestTheLeastRecentlyUsedGoesFirst(t *testing.T) {
	for name, test := range map[string]struct {
		maxSize, maxCount int
		want              string
	}{
		"room for all": {9, 9, "abc"}, "by size": {5, 9, "ac"}, "by count": {9, 2, "ac"}, "too large": {1, 9, "c"},
	} {
		var c Cache[rune, string]
		c.Put('a', "replaced", 2, 9, 9)
		c.Put('a', "a", 2, 9, 9)
		c.Put('b', "b", 2, 9, 9)
		c.Get('a')
		c.Put('c', "c", 2, test.maxSize, test.maxCount)
		got := ""
		for _, key := range "abc" {
			value, _ := c.Get(key)
			got += value
		}
		if got != test.want {
			t.Errorf("%s: %q are kept, want %q", name, got, test.want)
		}
	}
}
