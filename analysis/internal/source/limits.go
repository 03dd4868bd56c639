package source

// The stated limits. Input beyond one is refused with the code Limit.
const (
	MaxFileSize = 16 << 20 // bytes
	MaxNesting  = 10_000
	MaxNumeral  = 10_000 // in a term, where it costs as many applications
	// MaxIndividual bounds a numeral in a formula.
	MaxIndividual = 1_000_000_000
)
