package diagram

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The net under the figures. A diagram's test file registers its read-back:
//
//	func init() { readBack("Rod", readBackRod) }
//
// That measures figures as a reader with a ruler would, and holds them to a
// closed form or to the core. The suite fails for an exported function that
// returns a Figure and has no read-back, and for a shape of the class "curve"
// that a read-back has not looked at.

var readBacks = map[string][]func(proof){}

// readBack registers a test for a function, or for a method as "Type.Method".
func readBack(function string, test func(proof)) {
	readBacks[function] = append(readBacks[function], test)
}

// proof is a running read-back.
type proof struct {
	*testing.T
	figures *int
}

// whole starts to read a figure, all of whose curves must have been read by
// the end of the test.
func (p proof) whole(f *Figure, err error) reader {
	p.Helper()
	r := read(p.T)(f, err)
	*p.figures++
	n := *p.figures
	p.Cleanup(func() {
		if unread := r.unread("curve"); len(unread) > 0 && !p.Failed() {
			p.Errorf("figure %d: %d curves are not read back, first %q", n, len(unread), f.scene.Shapes[unread[0]].Class)
		}
	})
	return r
}

func TestReadBack(t *testing.T) {
	for function, tests := range readBacks {
		for _, test := range tests {
			t.Run(function, func(t *testing.T) {
				t.Parallel()
				p := proof{t, new(int)}
				if test(p); *p.figures == 0 {
					t.Error("no figure is read as a whole")
				}
			})
		}
	}
}

func TestEveryDiagramIsReadBack(t *testing.T) {
	names, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	var diagrams []string
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if !ok || !f.Name.IsExported() || f.Type.Results == nil ||
				!strings.HasSuffix(types.ExprString(f.Type.Results.List[0].Type), "*Figure") {
				continue
			}
			function := f.Name.Name
			if f.Recv != nil {
				function = strings.TrimPrefix(types.ExprString(f.Recv.List[0].Type), "*") + "." + function
			}
			if diagrams = append(diagrams, function); readBacks[function] == nil {
				t.Errorf("%s: %s has no read-back: register one with readBack in its test file", name, function)
			}
		}
	}
	for function := range readBacks {
		if !slices.Contains(diagrams, function) {
			t.Errorf("%s has a read-back, but is no diagram", function)
		}
	}
}
