package enginefile

import "bytes"

// Text returns the engine file as it now stands, in UTF-8. The changes of the --set options are applied, and
// the file's comments and layout are kept.
func (f *File) Text() []byte { return f.document.write() }

// writer records how a document's tree of values differs from its original text, so that only the changed
// lines are written anew.
type writer struct {
	// hasStatement holds the nodes that have a header or a KEY = VALUE line in the original text.
	hasStatement map[*node]bool
	// stillInTree holds the nodes that no --set option has removed.
	stillInTree map[*node]bool
	// addedLines holds the new lines to write under each header, by the node of that header's table.
	addedLines map[*node][]byte
}

// write returns the document's text with the changes that --set options have made to its tree.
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

// visit fills in stillInTree and addedLines for table and its inner tables. section is the table under whose
// header the new lines go, and path is the dotted key from section to table.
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
