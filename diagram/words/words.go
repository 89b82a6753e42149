// Package words is the former import path of package kinematics/words.
//
// Deprecated: import kinematics/words, whose type this is.
package words

import "github.com/crankplot/crankplot/kinematics/words"

// Language holds the phrases of labels and messages in one language. It is [words.Language].
type Language = words.Language

// Codes returns the codes of the built-in languages, such as "en". It is [words.Codes].
func Codes() []string { return words.Codes() }

// Load returns a built-in language by its code. It is [words.Load].
func Load(code string) (*Language, error) { return words.Load(code) }

// Parse reads a file of translated phrases. It is [words.Parse].
func Parse(data []byte) (*Language, error) { return words.Parse(data) }

// Escape returns a user's text in a form that a phrase does not read as markup. It is [words.Escape].
func Escape(text string) string { return words.Escape(text) }

// Plain returns a phrase without its markup. It is [words.Plain].
func Plain(phrase string) string { return words.Plain(phrase) }
