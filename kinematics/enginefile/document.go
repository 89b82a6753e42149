package enginefile

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// document is an engine file as a tree, and as the statements that make it.
type document struct {
	// text is the file's text in UTF-8.
	text []byte
	// root is the top table of the tree.
	root *node
	// statements are the headers and assignments, in the order of the text.
	statements []statement

	// countedOffset is the byte offset up to which lineAt has counted the lines, and countedLine is the number of
	// the line at that offset. The next call goes on from there.
	countedOffset, countedLine int
}

// statement is a table's header, or a key with its value.
type statement struct {
	node    *node // the table or the value
	section *node // the table of the header under which it stands
	// from and to are the byte offsets of the start and the end of the statement's whole lines, with any comment at
	// the end.
	from, to int
	// valueFrom and valueTo are the byte offsets of the start and the end of the value. Both are zero for a header.
	valueFrom, valueTo int
}

// maxKeys is the most keys that a table may have. It is far more than any needs, and keeps the search
// for a key short.
const maxKeys = 200

// parseDocument reads TOML in UTF-8. Unlike TOML itself, it takes keys that
// differ only in case for the same key.
func parseDocument(text []byte) (*document, *Error) {
	d := &document{text: plainSpaces(text), root: &node{kind: tableKind}, countedLine: 1}
	var p unstable.Parser
	p.Reset(d.text)
	section, hasHeader := d.root, map[*node]bool{}
	for p.NextExpression() {
		e := p.Expression()
		keys, from, to := keysOf(e)
		s := statement{from: bytes.LastIndexByte(d.text[:from], '\n') + 1}
		var err *Error
		if e.Kind == unstable.KeyValue {
			s.valueTo = int(e.Raw.Offset + e.Raw.Length)
			s.valueFrom = s.valueTo - len(bytes.TrimLeft(d.text[to:s.valueTo], " \t="))
			to = s.valueTo
			s.node, err = d.assign(section, e)
		} else {
			section, err = d.beginTable(keys, d.lineAt(from), e.Kind == unstable.ArrayTable, hasHeader)
			s.node = section
		}
		if err != nil {
			return nil, err
		}
		s.section, s.to = section, len(d.text)
		lineBreak := bytes.IndexByte(d.text[to:], '\n')
		if lineBreak >= 0 {
			s.to = to + lineBreak + 1
		}
		d.statements = append(d.statements, s)
	}
	if p.Error() != nil {
		return nil, syntaxError(d.text, p.Error())
	}
	return d, nil
}

// keysOf returns the parts of the dotted key in a header or an assignment, and the byte offsets at which the key
// starts and ends.
func keysOf(e *unstable.Node) (keys []string, from, to int) {
	for it := e.Key(); it.Next(); {
		key := it.Node()
		if keys == nil {
			from = int(key.Raw.Offset)
		}
		keys = append(keys, standardKey(string(key.Data)))
		to = int(key.Raw.Offset + key.Raw.Length)
	}
	return keys, from, to
}

// lineAt returns the line of a byte. Offsets must come in rising order.
func (d *document) lineAt(offset int) int {
	d.countedLine += bytes.Count(d.text[d.countedOffset:offset], []byte("\n"))
	d.countedOffset = offset
	return d.countedLine
}

// findOrMakeTable returns the table that the parts of a dotted key lead to, starting from table. It creates the
// tables on the way that are missing.
func findOrMakeTable(table *node, keys []string, line int) (*node, *Error) {
	if len(keys) > maxKeyParts {
		return nil, &Error{Line: line, Reason: "no key has so many parts"}
	}
	for _, key := range keys {
		next := table.child(key)
		switch {
		case next == nil && len(table.children) >= maxKeys:
			return nil, tooManyKeys(line)
		case next == nil:
			next = table.add(&node{key: key, kind: tableKind, line: line})
		case next.inline:
			return nil, duplicateKey(next, line)
		case next.kind == listKind:
			next = next.children[len(next.children)-1]
		}
		table = next
	}
	return table, nil
}

// tooManyKeys returns the error for a table with more than maxKeys keys.
func tooManyKeys(line int) *Error {
	return &Error{Line: line, Reason: "this table has more keys than any table of an engine file"}
}

// duplicateKey returns the error for a key on this line that was already given.
func duplicateKey(first *node, line int) *Error {
	reason := fmt.Sprintf("%s is already given on line %d: keep one of the two", shorten(first.key), first.line)
	if first.key == "cylinder" {
		reason = fmt.Sprintf("a cylinder is already begun on line %d: "+
			"begin each of several cylinders with [[cylinder]], above its other tables", first.line)
	}
	return &Error{Line: line, Reason: reason}
}

// beginTable returns the table that the header [keys] begins, or [[keys]] if list is set. hasHeader records the
// tables that already have a header, so that a second one is refused.
func (d *document) beginTable(keys []string, line int, list bool, hasHeader map[*node]bool) (*node, *Error) {
	key := keys[len(keys)-1]
	parent, err := findOrMakeTable(d.root, keys[:len(keys)-1], line)
	if err != nil {
		return nil, err
	}
	table := parent.child(key)
	switch {
	case table != nil && (table.inline || hasHeader[table] || list != (table.kind == listKind)):
		return nil, duplicateKey(table, line)
	case table == nil && len(parent.children) >= maxKeys:
		return nil, tooManyKeys(line)
	case table == nil && list:
		table = parent.add(&node{key: key, kind: listKind, line: line})
	case table == nil:
		table = parent.add(&node{key: key, kind: tableKind})
	}
	if list {
		table = table.add(&node{kind: tableKind})
	}
	table.line, hasHeader[table] = line, true
	return table, nil
}

// assign adds a key and its value to a table.
func (d *document) assign(table *node, e *unstable.Node) (*node, *Error) {
	keys, from, _ := keysOf(e)
	key, line := keys[len(keys)-1], d.lineAt(from)
	table, err := findOrMakeTable(table, keys[:len(keys)-1], line)
	switch {
	case err != nil:
		return nil, err
	case table.child(key) != nil:
		return nil, duplicateKey(table.child(key), line)
	case len(table.children) >= maxKeys:
		return nil, tooManyKeys(line)
	}
	value, err := d.parseValue(e.Value(), line)
	if err != nil {
		return nil, err
	}
	value.key = key
	return table.add(value), nil
}

// parseValue converts a value of the TOML parser to a node, with all that it holds.
func (d *document) parseValue(e *unstable.Node, line int) (*node, *Error) {
	n := &node{kind: otherKind, line: line, inline: true, text: string(e.Data), raw: string(e.Data)}
	switch e.Kind {
	case unstable.String:
		n.kind, n.raw = stringKind, string(d.text[e.Raw.Offset:][:e.Raw.Length])
	case unstable.Integer, unstable.Float:
		n.kind, n.text = numberKind, strings.ReplaceAll(n.text, "_", "")
		if whole, err := strconv.ParseInt(n.text, 0, 64); err == nil {
			n.text = strconv.FormatInt(whole, 10)
		}
	case unstable.Array:
		n.kind = listKind
		for it := e.Children(); it.Next(); {
			item, err := d.parseValue(it.Node(), line)
			if err != nil {
				return nil, err
			}
			n.add(item)
		}
	case unstable.InlineTable:
		n.kind = tableKind
		for it := e.Children(); it.Next(); {
			if _, err := d.assign(n, it.Node()); err != nil {
				return nil, err
			}
		}
	default:
	}
	return n, nil
}
