//go:build !cgo

package translated

// The line directive puts advice in the compiler's error when generated.go is missing.

//line /lvtau needs cgo and a C compiler, or else its portable parser. To write that, run grammar/portable:1
const _ = generated
