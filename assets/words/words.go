// Package words holds the built-in languages for package kinematics/words,
// which is the one to import.
package words

import "embed"

// Topics holds the program's texts, with a folder for each language. In it, each TOML file has the texts on one
// subject, such as the valves or the report.
//
//go:embed */*.toml
var Topics embed.FS
