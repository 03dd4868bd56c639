package source

// A Code names a kind of diagnostic. docs/errors.md has an example of each.
type Code string

// The codes.
const (
	Syntax           Code = "syntax"
	Category         Code = "category"
	Unbound          Code = "unbound"
	Duplicate        Code = "duplicate"
	Arity            Code = "arity"
	ConstantType     Code = "constant-type"
	Definition       Code = "definition"
	Mismatch         Code = "mismatch"
	InfiniteType     Code = "infinite-type"
	ValueRestriction Code = "value-restriction"
	Escape           Code = "escape"
	Import           Code = "import"
	Expectation      Code = "expectation"
	Limit            Code = "limit"
	Internal         Code = "internal"
	Hole             Code = "hole"
	Encoding         Code = "encoding"
	Open             Code = "open"
	Unchecked        Code = "unchecked"
)

// IsWarning reports whether a program with such a diagnostic still runs.
func (c Code) IsWarning() bool { return c == Hole || c == Encoding || c == Open || c == Unchecked }

// A Diagnostic is an error or a warning in one declaration. Its message is
// plain text that quotes source between backticks. The first line stands
// alone; any further lines explain.
type Diagnostic struct {
	Span    Span
	Code    Code
	Message string
	Related []Note
	Fix     *Fix
}

// A Note points at another place that explains a diagnostic.
type Note struct {
	Span    Span
	Message string
}

// A Fix is an edit that is likely to cure a diagnostic.
type Fix struct {
	Title string
	Span  Span
	Text  string
}
