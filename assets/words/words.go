// Package words holds the built-in languages for package kinematics/words,
// which is the one to import.
package words

import "embed"

// Topics has a folder for each language, with a TOML file for each topic.
//
//go:embed */*.toml
var Topics embed.FS
