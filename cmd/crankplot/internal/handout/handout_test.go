package handout

import (
	"bytes"
	"fmt"
	"regexp"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestEveryExampleHasAllItsWordsAndGlyphs(t *testing.T) {
	unfinished := regexp.MustCompile(`.{0,30}(‹|NaN|\{\d\}).{0,30}`)
	for _, name := range catalog.Examples() {
		for _, code := range words.Codes() {
			t.Run(name+" "+code, func(t *testing.T) {
				t.Parallel()
				src, err := catalog.Example(name)
				if err != nil {
					t.Fatal(err)
				}
				in, err := catalog.Load(src, nil, kinematics.Exact)
				if err != nil {
					t.Fatal(err)
				}
				for _, o := range []Options{{}, {Worksheet: true}, {Answers: true}} {
					if o.Language, err = words.Load(code); err != nil {
						t.Fatal(err)
					}
					kind := fmt.Sprintf("worksheet %t, answers %t", o.Worksheet, o.Answers)
					if _, missing, err := Write(in, o); err != nil || missing != nil {
						t.Errorf("%s: the fonts lack %q, error %v", kind, string(missing), err)
					}
					o.HTML = true
					html, _, err := Write(in, o)
					found := unfinished.Find(html)
					if err != nil || found != nil || !bytes.Contains(html, []byte("<figcaption>")) {
						t.Errorf("%s: %q, error %v", kind, found, err)
					}
				}
			})
		}
	}
}
