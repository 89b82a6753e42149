package enginefile

import (
	"regexp"
	"sync"
)

// lazyRegexp returns a function that compiles the pattern on its first call, so that
// a run that does not need the pattern starts sooner.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
