package enginefile

import "bytes"

// Text returns the engine file as it now stands, in UTF-8: with the sets
// applied, and with its comments and its layout kept.
func (f *File) Text() []byte { return f.document.write() }

// writer holds what must change in a document's text.
type writer struct {
	hasStatement map[*node]bool   // the nodes that have a statement
	stillInTree  map[*node]bool   // those of them that are still in the tree
	addedLines   map[*node][]byte // the new lines of each section
}

// write returns the document's text with the changes that sets have made to its tree.
func (d *document) write() []byte {
	w := writer{hasStatement: map[*node]bool{}, stillInTree: map[*node]bool{d.root: true}, addedLines: map[*node][]byte{}}
	last := map[*node]int{} // each section's last statement
	for i, s := range d.statements {
		w.hasStatement[s.node], last[s.section] = true, i
	}
	w.visit(d.root, d.root, "")

	var out []byte
	if _, ok := last[d.root]; !ok {
		out = append(out, w.addedLines[d.root]...)
	}
	done := 0
	for i, s := range d.statements {
		out = append(out, d.text[done:s.from]...)
		done = s.to
		switch {
		case !w.stillInTree[s.node]:
		case s.node.changed && s.valueTo > 0:
			out = append(out, d.text[s.from:s.valueFrom]...)
			out = append(out, s.node.toml()...)
			out = append(out, d.text[s.valueTo:s.to]...)
		default:
			out = append(out, d.text[s.from:s.to]...)
		}
		lines := w.addedLines[s.section]
		if last[s.section] == i && lines != nil {
			if len(out) > 0 && !bytes.HasSuffix(out, []byte("\n")) {
				out = append(out, '\n')
			}
			out = append(out, lines...)
		}
	}
	return append(out, d.text[done:]...)
}

// visit notes which nodes of a table are still in the tree. It writes the new ones as lines of the
// section, with keys that are dotted from the path.
func (w writer) visit(table, section *node, path string) {
	for _, n := range table.children {
		w.stillInTree[n] = true
		switch {
		case n.inline && !w.hasStatement[n]:
			w.addedLines[section] = append(w.addedLines[section], joinKey(path, n.key)+" = "+n.toml()+"\n"...)
		case n.inline:
		case w.hasStatement[n]:
			w.visit(n, n, "")
		default:
			w.visit(n, section, joinKey(path, n.key))
		}
	}
}
