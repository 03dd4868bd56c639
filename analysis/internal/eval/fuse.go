package eval

import "slices"

// Most blocks only allocate and push. Fusing runs such a block on symbolic
// words, and goes on into the function that it calls if that is known. What is
// left is one instruction: words to write, words to push, and the next term.

// The bounds on a fused instruction. They fit in the heap's headroom.
const (
	maxImage    = 128
	maxPushes   = 64
	maxCaptured = 64
	maxInlined  = 8
)

// A fusedEntry says how to enter the objects of one code. A thunk or a suspension
// has one instruction. Any other object has one for each number of arguments,
// from 1 up to as many as it takes. A code that has none is left to step.
type fusedEntry struct {
	kind         kind
	fields       word
	instructions []instruction
}

// An instruction is a run of steps with no choice in it.
type instruction struct {
	beta, steps int32
	inlined     int32    // how many known functions it calls
	last        source   // the code of the last block that it stands for
	next        word     // the code of head, or null if only the run can tell
	image       []source // all the objects that it allocates, headers included
	pushes      []source
	head        source
}

// A source is the word registers[register] + offset.
type source struct {
	register uint8
	offset   word
}

// The registers of an instruction.
const (
	zeroRegister   = iota
	imageRegister  // the address of its image
	selfRegister   // the object that is entered
	codeRegister   // its code, if it is a thunk
	argRegisters   // its arguments
	fieldRegisters = argRegisters + maxArity
)

// A symbol is a word that an instruction reads, or else an object that it makes.
type symbol struct {
	source
	code   word // of an object that it makes
	fields []*symbol
	placed bool // the object is in the image, and source is its address
}

// A fuser is the machine on symbols.
type fuser struct {
	*program
	instruction
	thunk word // the code that is entered, if it is a thunk's
	term  *symbol
	stack []*symbol
}

func (p *program) fuse(code word) fusedEntry {
	b := p.blocks[code]
	e := fusedEntry{kind: b.kind, fields: b.fields}
	var least, most int // arguments
	switch {
	case b.fields > maxCaptured:
		return e
	case b.kind == neutral:
		least, most = 1, 1
	case b.kind == function || b.kind == partial:
		least, most = 1, p.missing(code)
	case b.kind != thunk && b.kind != suspension:
		return e
	}
	for arguments := least; arguments <= most; arguments++ {
		in, ok := p.fuseCall(code, arguments, maxInlined)
		if !ok {
			in, ok = p.fuseCall(code, arguments, 0)
		}
		if !ok {
			return fusedEntry{kind: b.kind}
		}
		e.instructions = append(e.instructions, in)
	}
	return e
}

// fuseCall enters an object that faces that many arguments, and then at most
// inline known functions.
func (p *program) fuseCall(code word, arguments int, inline int32) (in instruction, ok bool) {
	register := func(r int) *symbol { return &symbol{source: source{register: uint8(r)}} }
	f := fuser{program: p}
	if p.blocks[code].kind == thunk {
		f.thunk = code
	}
	for i := arguments - 1; i >= 0; i-- {
		f.stack = append(f.stack, register(argRegisters+i))
	}
	fields := make([]*symbol, p.blocks[code].fields)
	for i := range fields {
		fields[i] = register(fieldRegisters + i)
	}
	switch b := p.blocks[code]; b.kind {
	case neutral:
		f.term, f.steps = &symbol{code: neutralCode, fields: []*symbol{register(selfRegister), f.pop()}}, 1
	case function, partial:
		if !f.apply(code, fields) {
			return in, false
		}
	default:
		if !b.isStraight() {
			return in, false
		}
		f.enter(code, fields, nil)
	}
	for f.inlined < inline && len(f.stack) > 0 && f.isFunction(f.term.knownCode()) && f.apply(f.term.knownCode(), f.term.fields) {
		f.inlined++
	}

	// Objects that nothing refers to any more are never made.
	for _, s := range f.stack {
		f.pushes = append(f.pushes, f.place(s))
	}
	f.head, f.next = f.place(f.term), f.term.knownCode()
	return f.instruction, len(f.image) <= maxImage && len(f.pushes) <= maxPushes
}

// knownCode is the code of s if it is static or new, and otherwise null.
func (s *symbol) knownCode() word {
	if s.code == null && s.register == zeroRegister {
		return s.offset
	}
	return s.code
}

func (p *program) isFunction(code word) bool {
	return p.blocks[code].kind == function || p.blocks[code].kind == partial
}

// isStraight reports whether b is short, and only allocates and pushes.
func (b *block) isStraight() bool {
	return len(b.ops) <= maxImage && !slices.ContainsFunc(b.ops, func(o op) bool {
		return o.action != opAlloc && o.action != opBind && o.action != opPush
	})
}

func (f *fuser) pop() *symbol {
	s := f.stack[len(f.stack)-1]
	f.stack = f.stack[:len(f.stack)-1]
	return s
}

// apply is [machine.apply]. It does nothing if the function is not straight.
func (f *fuser) apply(code word, fields []*symbol) bool {
	function, given := f.unapply(code)
	b := f.blocks[function]
	if !b.isStraight() {
		return false
	}
	fields = slices.Clone(fields)
	for ; given < len(b.params) && len(f.stack) > 0; given++ {
		argument := f.pop()
		if !b.params[given].used {
			argument = new(symbol)
		}
		fields = append(fields, argument)
		f.beta, f.steps = f.beta+1, f.steps+2
	}
	if given < len(b.params) {
		f.term = &symbol{code: f.partialCode(function, given), fields: fields}
	} else {
		f.enter(function, fields, fields[b.fields:])
	}
	return true
}

// enter is [machine.enter].
func (f *fuser) enter(code word, fields, arguments []*symbol) {
	b := f.blocks[code]
	locals := make([]*symbol, b.locals)
	copy(locals, arguments)
	load := func(o operand) *symbol {
		switch o.home {
		case local:
			return locals[o.index]
		case captured:
			return fields[o.index]
		default:
			return &symbol{source: source{zeroRegister, o.index}}
		}
	}
	for _, o := range b.ops {
		switch o.action {
		case opAlloc:
			locals[o.to] = &symbol{code: o.n}
			for _, field := range o.fields {
				locals[o.to].fields = append(locals[o.to].fields, load(field))
			}
		case opBind:
			locals[o.to] = load(o.from)
		case opPush:
			f.stack = append(f.stack, load(o.from))
		}
	}
	f.term, f.last, f.steps = load(b.head), f.header(code), f.steps+b.cost
}

// header returns the source of a code. A thunk counts its own and the one before
// from itself, so all the thunks of f (f (f …)), as in a numeral, get one instruction.
func (f *fuser) header(code word) source {
	if f.thunk != null && (code == f.thunk || code == f.thunk-1) {
		return source{codeRegister, code - f.thunk}
	}
	return source{zeroRegister, code}
}

func (e fusedEntry) equal(d fusedEntry) bool {
	return e.kind == d.kind && e.fields == d.fields && slices.EqualFunc(e.instructions, d.instructions, func(a, b instruction) bool {
		return a.beta == b.beta && a.steps == b.steps && a.last == b.last && a.next == b.next && a.head == b.head &&
			slices.Equal(a.image, b.image) && slices.Equal(a.pushes, b.pushes)
	})
}

// place returns the source of s, once the objects that it needs are in the image.
func (f *fuser) place(s *symbol) source {
	if s.code == null || s.placed {
		return s.source
	}
	words := []source{f.header(s.code)}
	for _, field := range s.fields {
		words = append(words, f.place(field))
	}
	s.source, s.placed = source{imageRegister, word(len(f.image))}, true
	f.image = append(f.image, words...)
	return s.source
}
