package main

import (
	"bytes"
	"testing"
)

//go:generate go run . keys -o ../../docs/keys.md

func TestTheManualsKeysAreCurrent(t *testing.T) {
	if !bytes.Equal(crankplot(t, "keys"), readFile(t, "../../docs/keys.md")) {
		t.Error("docs/keys.md is not current: run go generate ./...")
	}
}
