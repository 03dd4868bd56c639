package eval

import "github.com/lvtau/lvtau/analysis/internal/core"

// A program is a compiled closure.
type program struct {
	strategy Strategy
	blocks   []*block // by code: the built-in ones, then the program's
	main     word
	scope    scope
	refusal  core.Phrase
}

// A block describes a kind of heap object. If the object is a closure, the
// block is also its code: a straight line of ops that ends by facing head with
// the stack.
type block struct {
	kind   kind
	fields int32 // of the object: a closure's are the variables that it captured
	cost   int32 // steps of Figure 1 that entering it stands for, besides its Betas
	locals int32 // the parameters come first
	params []*variable
	ops    []op
	head   operand

	// A partial application holds the fields of its function, then its arguments.
	function word
	given    int

	// For reading back and explaining:
	source   core.Phrase
	name     *core.Name // of the binding that made the closure, if one did
	captured []*variable
	clock    int       // when source was met, for looking up its free names
	chain    *link     // the far variables in scope then
	call     core.Site // the command that applies head, if the block ends in one
}

// partialCode is the code of a function that has been given too few arguments.
// Those codes come just before the function's own.
func (p *program) partialCode(function word, given int) word {
	return function - word(len(p.blocks[function].params)-given)
}

// unapply returns the function that an object with this code applies, and how
// many arguments it holds.
func (p *program) unapply(code word) (function word, given int) {
	if b := p.blocks[code]; b.kind == partial {
		return b.function, b.given
	}
	return code, 0
}

// missing is how many more arguments a function or a partial application takes.
func (p *program) missing(code word) int {
	function, given := p.unapply(code)
	return len(p.blocks[function].params) - given
}

// A shape is the part of a block that the collector needs, kept close together.
type shape struct {
	kind   kind
	fields word
}

func (p *program) shapes() []shape {
	shapes := make([]shape, len(p.blocks))
	for i, b := range p.blocks {
		shapes[i] = shape{b.kind, b.fields}
	}
	return shapes
}

type kind uint8

const (
	record     kind = iota // only holds its fields
	function               // λx₁…xₙ.t
	thunk                  // μα.c, updated once it returns
	suspension             // μα.c, never updated
	receiver               // a μ̃[x].⟨x‖F⟩τ of the source, or by value a μ̃x.c
	constant               // k
	exit                   // κ, a context hole, or the end of a part being normalised
	hole                   // a term hole
	partial                // a function with too few arguments
	neutral                // a free variable, with any arguments
	assumed                // a variable that no binder or store binds
	box                    // under olt, a variable
	stack                  // t·E
	frame                  // μ̃[x].⟨x‖F⟩τ′, made by LookupX
	overwrite              // under olt, the same
)

// The codes of the built-in objects, and their fields. The nodes of a
// continuation are shared once a μ has captured them, and are marked once they have
// been entered in place.
const (
	null          word = iota
	variableCode       // #level
	neutralCode        // variable or neutral, argument
	boxCode            // term
	stackCode          // rest, term
	frameCode          // rest, thunk, #the last place of τ′
	sharedStack        // as stackCode
	sharedFrame        // as frameCode
	enteredStack       // null, null
	enteredFrame       // null, #the thunk's code, null
	overwriteCode      // rest, box
	linkCode           // parent, jump, value
	goalCode           // parts, #number
	partCode           // parts, term, #depth
)

// shared is what to add to stackCode or frameCode.
const shared = sharedStack - stackCode

var builtins = [...]*block{
	null:          {kind: record},
	variableCode:  {kind: neutral, fields: 1},
	neutralCode:   {kind: neutral, fields: 2},
	boxCode:       {kind: box, fields: 1},
	stackCode:     {kind: stack, fields: 2},
	frameCode:     {kind: frame, fields: 3},
	sharedStack:   {kind: stack, fields: 2},
	sharedFrame:   {kind: frame, fields: 3},
	enteredStack:  {kind: stack, fields: 2},
	enteredFrame:  {kind: frame, fields: 3},
	overwriteCode: {kind: overwrite, fields: 2},
	linkCode:      {kind: record, fields: 3},
	goalCode:      {kind: exit, fields: 2},
	partCode:      {kind: record, fields: 3},
}

// An op is one instruction. Those that have a result put it in the local to.
type op struct {
	action action
	to     int32
	from   operand
	n      word      // opAlloc: a code; opField: an index
	fields []operand // opAlloc
}

type action uint8

const (
	opNone    action = iota // a μ whose α turned out not to need capturing
	opAlloc                 // make an object
	opBind                  // put the term from in the store
	opPush                  // push the argument from
	opCapture               // take the stack as a continuation
	opJump                  // replace the stack with the continuation from
	opField                 // read a field of from
)

// An operand says where a running block finds a word.
type operand struct {
	home  home
	index int32
}

type home uint8

const (
	static   home = iota // index is itself the word
	local                // a parameter, or the result of an op
	captured             // a field of the running closure
)
