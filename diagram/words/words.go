// Package words is package kinematics/words under its first name.
//
// Deprecated: import kinematics/words, whose type this is.
package words

import "github.com/crankplot/crankplot/kinematics/words"

// Language is [words.Language].
type Language = words.Language

// Codes is [words.Codes].
func Codes() []string { return words.Codes() }

// Load is [words.Load].
func Load(code string) (*Language, error) { return words.Load(code) }

// Parse is [words.Parse].
func Parse(data []byte) (*Language, error) { return words.Parse(data) }

// Escape is [words.Escape].
func Escape(text string) string { return words.Escape(text) }

// Plain is [words.Plain].
func Plain(phrase string) string { return words.Plain(phrase) }
