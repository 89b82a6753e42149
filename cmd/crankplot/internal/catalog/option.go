package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Option is a setting of one diagram: a flag of its command, and a control on
// the live page. It is a switch unless it has Choices or an Example.
type Option struct {
	Name, Help string
	Choices    []string
	List       bool   // it takes several Choices, parted by commas
	Implied    string // the choice if it is named without one
	Example    string // of a free text, which the diagram reads when it is drawn
	// NeedsEngine says that it means nothing for a rod ratio alone, and
	// Unvaried that it does not go with a variation.
	NeedsEngine, Unvaried bool
}

// Choice is a value of an Option, as the command line writes it.
type Choice struct{ Name, Value string }

// IsSwitch reports whether the option is only on or off.
func (o Option) IsSwitch() bool { return o.Choices == nil && o.Example == "" }

// Choose gives the option a value. A switch takes "true" or "false".
func (o Option) Choose(s *Settings, value string) error {
	values := []string{value}
	if o.List {
		values = SplitList(value)
	} else {
		s.Chosen = slices.DeleteFunc(slices.Clone(s.Chosen), func(c Choice) bool { return c.Name == o.Name })
	}
	for _, v := range values {
		on, err := strconv.ParseBool(v)
		switch {
		case o.IsSwitch() && err != nil:
			return errors.New("write true or false")
		case o.IsSwitch() && !on:
			continue
		case o.Choices != nil:
			v = strings.ToLower(strings.TrimSpace(v))
			if !slices.Contains(o.Choices, v) {
				return errors.New("write " + strings.Join(o.Choices, ", "))
			}
		}
		s.Chosen = append(slices.Clip(s.Chosen), Choice{o.Name, v})
	}
	return nil
}

// Values returns all that is chosen for the option.
func (o Option) Values(s Settings) []string {
	var values []string
	for _, c := range s.Chosen {
		if c.Name == o.Name {
			values = append(values, c.Value)
		}
	}
	return values
}

// Value returns what is chosen for the option, or "".
func (o Option) Value(s Settings) string { return strings.Join(o.Values(s), ",") }

// On reports whether anything is chosen for the option.
func (o Option) On(s Settings) bool { return o.Values(s) != nil }

// Spellings returns the names of some values.
func Spellings[T fmt.Stringer](values []T) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = v.String()
	}
	return list
}
