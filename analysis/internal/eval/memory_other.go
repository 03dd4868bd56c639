//go:build !linux

package eval

import "unsafe"

// Without mremap, every array is left to Go.
type mappings struct{}

func (*mappings) resize(unsafe.Pointer, int, int) unsafe.Pointer { return nil }

func (*mappings) release() {}
