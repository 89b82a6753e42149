package enginefile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// setting is one change of a key, as --set KEY=VALUE gives it.
type setting struct {
	// text is the whole KEY=VALUE.
	text string
	name string // its key, as written
	// cylinder is the number of the cylinder in the key, from 1, or 0 for every cylinder.
	cylinder int
	// keys holds the declaration of each part of the dotted key, without the cylinder's number.
	keys []key
	// value is the text after the equals sign. If it is empty, the key is removed.
	value string
}

// errorInSet returns an error that is located at this --set option, and not at a line of the file.
func (s setting) errorInSet(reason string) *Error {
	return &Error{Set: s.text, Key: s.name, Reason: reason}
}

// parseSetting splits KEY=VALUE, and finds the declarations of the key's parts.
func parseSetting(text string) (setting, *Error) {
	s := setting{text: strings.ToValidUTF8(text, "\ufffd")}
	name, written, ok := strings.Cut(s.text, "=")
	s.name, s.value = name, strings.TrimSpace(written)
	if !ok {
		return s, &Error{Set: s.text, Reason: "write KEY=VALUE, as in speed=300rpm or cylinder.steam.cutoff=25%"}
	}
	current, parts := value{key: schema}, strings.Split(name, ".")
	for i, part := range parts {
		part = standardKey(part)
		table := current.key
		k, known := table.find(part)
		switch {
		case i == 1 && table.name == "cylinder" && isWholeNumber(part):
			s.cylinder, _ = strconv.Atoi(part)
			if s.cylinder < 1 {
				return s, s.errorInSet("cylinders are counted from 1")
			}
			continue
		case len(table.partNames()) == 0 && table.form != byOrder:
			return s, s.errorInSet(fmt.Sprintf("%s takes one value and has no parts: write %[1]s=VALUE", current.path))
		case !known:
			return s, s.errorInSet(unknownKey{table: current, name: part, isTable: i < len(parts)-1, inSet: true}.reason())
		}
		s.keys, current = append(s.keys, k), current.get(part)
	}
	if current.key.name == "cylinder" {
		return s, s.errorInSet("name one key of the cylinder, as in cylinder.bore=400mm")
	}
	return s, nil
}

// apply changes the parsed file as one --set option asks. text is the option's KEY=VALUE.
func (d *document) apply(text string) *Error {
	s, err := parseSetting(text)
	if err != nil {
		return err
	}
	if s.keys[0].name != "cylinder" {
		s.put(d.root, s.keys)
		return nil
	}
	all := d.root.child("cylinder")
	if all == nil {
		all = d.root.add(&node{key: "cylinder", kind: tableKind})
	}
	if all.kind == listKind && len(all.children) == 0 {
		all.add(&node{kind: tableKind})
	}
	all.changed = true
	cylinders := all.items()
	inCylinder, last := s.keys[1], s.keys[len(s.keys)-1]
	withTable := slices.DeleteFunc(slices.Clone(cylinders), func(c *node) bool { return c.child(inCylinder.name) == nil })
	switch {
	case s.cylinder > len(cylinders):
		return s.errorInSet(fmt.Sprintf(
			"there is no cylinder %d: the file has %d [[cylinder]] table(s)", s.cylinder, len(cylinders)))
	case s.cylinder > 0:
		cylinders = cylinders[s.cylinder-1 : s.cylinder]
	case len(withTable) > 0 && inCylinder.form == nested && inCylinder.name != "connecting_rod":
		cylinders = withTable // a valve's key is not meant for a cylinder without a valve
	}
	givesPressure := s.value != "" && (last.name == "file" || last.gives == engine.DataPressure)
	for _, c := range cylinders {
		for _, other := range cylinderTable.pressureTables() {
			if givesPressure && other != inCylinder.name {
				c.remove(other)
			}
		}
		s.put(c, s.keys[1:])
		if inCylinder.name == "cranks" || inCylinder.name == "firing_order" {
			removeOutdatedLists(c, inCylinder.name)
		}
	}
	if len(all.children) == 0 {
		d.root.remove("cylinder")
	}
	return nil
}

// removeOutdatedLists is called after a --set option has changed cranks or firing_order. It removes the
// file's other lists with one entry for each cylinder, such as positions, if their length no longer fits.
func removeOutdatedLists(cylinder *node, changedKey string) {
	count := func(name string) int {
		if name == "firing_order" {
			return len(firingParts(cylinder.child(name)))
		}
		return len(cylinder.child(name).items())
	}
	want := cmp.Or(count(changedKey), count("cranks"), count("firing_order"), 1)
	for _, name := range []string{"cranks", "firing_order", "positions", "banks"} {
		n := count(name)
		if n > 1 && n != want && !cylinder.child(name).changed {
			cylinder.remove(name)
		}
	}
}

// put writes the setting's value into table, or removes the key if the value is empty. keys is the path from
// table down to the value. It makes missing inner tables, and removes the keys that the new one replaces.
func (s setting) put(table *node, keys []key) {
	k := keys[0]
	old := table.child(k.name)
	table.changed = true
	if s.value != "" {
		for _, other := range k.replaces {
			table.remove(other)
		}
		if table.key == "valve" {
			makeRoomInValve(table, k.name)
		}
	}
	switch {
	case s.value == "" && (old == nil || len(keys) == 1):
		table.remove(k.name)
	case len(keys) > 1:
		if old == nil {
			inline := k.form == perEnd || k.form == byOrder
			old = table.add(&node{key: k.name, kind: tableKind, set: s.text, inline: inline})
		}
		if old.isScalar() {
			old.splitInto(k)
		}
		s.put(old, keys[1:])
		if len(old.children) == 0 {
			table.remove(k.name)
		}
	case old != nil && old.inline:
		*old = *s.parseValue(s.value, k, 0)
	default:
		table.remove(k.name)
		table.add(s.parseValue(s.value, k, 0))
	}
}

// splitInto turns a node that holds a single value into a table for the key k. If k has two parts, such as
// head and crank, each gets a copy of the value. Otherwise the table is empty.
func (n *node) splitInto(k key) {
	both := *n
	n.kind = tableKind
	if !k.hasTwoParts() {
		return
	}
	for _, name := range k.partNames() {
		part := both
		part.key = name
		n.add(&part)
	}
}
