//go:build !cgo

package syntax

import (
	"bytes"
	"encoding/binary"
	"sync"
	"unsafe"

	"github.com/lvtau/lvtau/analysis/internal/syntax/translated"
)

// An instance is a copy of the translated C, with one parser in its memory. A
// pointer is an offset in that memory, which Go's collector frees as a whole.
type instance struct {
	*translated.Module
	parser int32
}

func newInstance() *instance {
	m := startModule()
	in := &instance{m, m.Xts_parser_new()}
	m.Xts_parser_set_language(in.parser, m.Xtree_sitter_lvtau())
	return in
}

// memory is valid until the next call into the instance.
func (in *instance) memory() []byte { return *in.Xmemory().Slice() }

// suits reports whether in exists, and is not far larger than text needs. Its
// memory never shrinks, so one huge declaration would otherwise be paid for ever.
func (in *instance) suits(text string) bool {
	return in != nil && len(in.memory()) <= 16<<20+1000*len(text)
}

func (in *instance) allocate(size int) int32 {
	pointer := in.Xmalloc(int32(size))
	if pointer == 0 {
		panic("the parser is out of memory")
	}
	return pointer
}

// copyIn returns a pointer to a copy of text, which ends in a zero byte.
func (in *instance) copyIn(text string) int32 {
	pointer := in.allocate(len(text) + 1)
	room := in.memory()[uint32(pointer):]
	room[copy(room, text)] = 0
	return pointer
}

func grammarSymbols() (names []string) {
	in := newInstance()
	language := in.Xtree_sitter_lvtau()
	for s := range in.Xts_language_symbol_count(language) {
		pointer := in.Xts_language_symbol_name(language, s)
		name, _, _ := bytes.Cut(in.memory()[pointer:], []byte{0})
		names = append(names, string(name))
	}
	return names
}

// A parser is a tree-sitter parser with room for one flattened tree.
type parser struct {
	own   *instance // made on first use
	nodes []node
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

func (p *parser) instanceFor(text string) *instance {
	if !p.own.suits(text) {
		p.own = newInstance()
	}
	return p.own
}

// A keptTree is a tree without errors, from which to parse the next edit. A tree
// cannot leave its instance, so it has one to itself.
type keptTree struct {
	text string
	tree int32
	home *instance
}

// parse returns the nodes of text, valid until the next call, or nil if it has
// an error. With a timeout in microseconds, it also gives up after that long.
// If kept is set, parse starts from its tree and leaves the new one there.
func (p *parser) parse(text string, timeout int, kept *keptTree) []node {
	if kept != nil {
		return p.parseEdit(text, timeout, kept)
	}
	in := p.instanceFor(text)
	tree := in.parse(text, timeout, 0)
	defer in.Xts_tree_delete(tree)
	return p.flatten(in, tree)
}

func (p *parser) parseEdit(text string, timeout int, kept *keptTree) []node {
	if !kept.home.suits(text) {
		*kept = keptTree{home: newInstance()}
	}
	in, old := kept.home, int32(0)
	if kept.tree != 0 {
		old = in.Xts_tree_copy(kept.tree)
		defer in.Xts_tree_delete(old)
		in.edit(old, editBetween(kept.text, text))
	}
	tree := in.parse(text, timeout, old)
	nodes := p.flatten(in, tree)
	if nodes != nil {
		kept.text, kept.tree, tree = text, tree, kept.tree
	}
	in.Xts_tree_delete(tree)
	return nodes
}

// parse returns a tree, or 0 if the time ran out.
func (in *instance) parse(text string, timeout int, old int32) int32 {
	chars := in.copyIn(text)
	defer in.Xfree(chars)
	in.Xts_parser_set_timeout_micros(in.parser, int64(timeout))
	tree := in.Xts_parser_parse_string(in.parser, old, chars, int32(len(text)))
	if tree == 0 {
		in.Xts_parser_reset(in.parser)
	}
	return tree
}

func (in *instance) edit(tree int32, e inputEdit) {
	var data []byte
	for _, field := range [...]uint32{
		e.start, e.oldEnd, e.newEnd, e.startPoint.row, e.startPoint.column,
		e.oldEndPoint.row, e.oldEndPoint.column, e.newEndPoint.row, e.newEndPoint.column,
	} {
		data = binary.LittleEndian.AppendUint32(data, field)
	}
	pointer := in.copyIn(string(data))
	defer in.Xfree(pointer)
	in.Xts_tree_edit(tree, pointer)
}

func (p *parser) flatten(in *instance, tree int32) []node {
	if tree == 0 {
		return nil
	}
	const size = int(unsafe.Sizeof(node{}))
	for capacity := 256; ; {
		room := in.allocate(capacity * size)
		n := int(in.Xlvtau_flatten(tree, int32(commentSymbol), room, int32(capacity)))
		if 0 <= n && n <= capacity {
			p.decode(in.memory()[uint32(room):][:n*size])
		}
		in.Xfree(room)
		if n < 0 {
			return nil
		}
		if n <= capacity {
			return p.nodes[:n]
		}
		capacity = n
	}
}

// decode reads FlatNodes into p.nodes.
func (p *parser) decode(data []byte) {
	const size = int(unsafe.Sizeof(node{}))
	if n := len(data) / size; n >= len(p.nodes) {
		p.nodes = make([]node, 256+n+n/4)
	}
	order := binary.LittleEndian
	for i := 0; len(data) > 0; i, data = i+1, data[size:] {
		p.nodes[i] = node{start: order.Uint32(data), end: order.Uint32(data[4:]), next: order.Uint32(data[8:]), symbol: order.Uint16(data[12:])}
	}
}

// viableTokens returns how many tokens of text can start a program, or -1 if
// text is one. A space follows each token, and keyword marks those that must
// not be read as names.
func (p *parser) viableTokens(text string, keyword []bool) int {
	in := p.instanceFor(text)
	chars := in.copyIn(text)
	defer in.Xfree(chars)
	marks := in.copyIn(unsafe.String((*byte)(unsafe.Pointer(&keyword[0])), len(keyword)))
	defer in.Xfree(marks)
	in.Xts_parser_set_timeout_micros(in.parser, 0)
	return int(in.Xlvtau_viable_tokens(in.parser, chars, int32(len(text)), marks))
}
