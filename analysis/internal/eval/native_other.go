//go:build !(linux && amd64) || purego

package eval

// Fused instructions are interpreted here.
type native struct{}

func newNative([]fusedEntry) *native { return nil }

func (*native) run(*machine, int64) {}

func (*native) release() {}
