//go:build !linux || purego

package eval

import "unsafe"

// Without mremap, every array is left to Go.
const canRemap = false

type mappings struct{}

func (*mappings) resize(unsafe.Pointer, int, int) unsafe.Pointer { return nil }

func (*mappings) free(unsafe.Pointer) bool { return false }

func (*mappings) release() {}
