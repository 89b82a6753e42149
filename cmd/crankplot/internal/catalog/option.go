package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Option is a setting of one diagram: a flag of its command, and a control on the interactive web page. It is an on/off
// switch unless it has Choices or an Example.
type Option struct {
	// Name is the flag's name without its dashes, and Help is its line in the command's help.
	Name, Help string
	// Choices are the words that the option takes. They are nil for a switch and for free text.
	Choices []string
	// List says that the option takes several Choices, separated by commas.
	List bool
	// Implied is the choice that applies if the flag is given without a value.
	Implied string
	// Example is a sample value of an option that takes free text. Such a text is parsed when the diagram is
	// drawn.
	Example string
	// NeedsEngine says that the option cannot be used without an engine file. Unvaried says that the option cannot be used
	// together with --vary, which draws several variants of the engine.
	NeedsEngine, Unvaried bool
}

// Choice is the Name of an Option with one Value that was chosen for it, as the command line writes them.
type Choice struct{ Name, Value string }

// IsSwitch reports whether the option is only on or off.
func (o Option) IsSwitch() bool { return o.Choices == nil && o.Example == "" }

// Choose checks a value of the option and records it in s. A switch takes "true" or "false".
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

// Values returns the values that s holds for the option.
func (o Option) Values(s Settings) []string {
	var values []string
	for _, c := range s.Chosen {
		if c.Name == o.Name {
			values = append(values, c.Value)
		}
	}
	return values
}

// Value returns the option's Values joined by commas, or "" if it has none.
func (o Option) Value(s Settings) string { return strings.Join(o.Values(s), ",") }

// On reports whether s holds any value for the option.
func (o Option) On(s Settings) bool { return o.Values(s) != nil }

// StringsOf returns the result of String for each of the values.
func StringsOf[T fmt.Stringer](values []T) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = v.String()
	}
	return list
}
