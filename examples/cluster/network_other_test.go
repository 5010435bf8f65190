//go:build !linux

package main

import "testing"

func isolated(t *testing.T, _ func()) {
	t.Skip("Prism listens on every interface, and only Linux has network namespaces to hide that")
}
