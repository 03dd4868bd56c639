package syntax

// #include "sitter.h"
import "C"

import (
	"context"
	"sync"
	"unsafe"

	sitter "github.com/smacker/go-tree-sitter"

	grammar "github.com/lvtau/lvtau/grammar/src"
)

func grammarSymbols() (names []string) {
	language := grammar.Language()
	for s := range sitter.Symbol(language.SymbolCount()) {
		names = append(names, language.SymbolName(s))
	}
	return names
}

// A parser is a tree-sitter parser with room for one flattened tree.
type parser struct {
	sitter *sitter.Parser
	nodes  []node
}

var parsers = sync.Pool{New: func() any {
	p := &parser{sitter: sitter.NewParser(), nodes: make([]node, 256)}
	p.sitter.SetLanguage(grammar.Language())
	return p
}}

// The binding hides its C pointers. TestHiddenPointers checks where they lie.

func (p *parser) pointer() unsafe.Pointer {
	return (*struct {
		closed bool
		c      unsafe.Pointer
	})(unsafe.Pointer(p.sitter)).c
}

func treePointer(t *sitter.Tree) unsafe.Pointer {
	return *(*unsafe.Pointer)(unsafe.Pointer(t.BaseTree))
}

func chars(text string) *C.char { return (*C.char)(unsafe.Pointer(unsafe.StringData(text))) }

// A keptTree is a tree without errors, from which to parse the next edit.
type keptTree struct {
	text string
	tree *sitter.Tree
}

// parse returns the nodes of text, valid until the next call, or nil if it has
// an error. With a timeout in microseconds, it also gives up after that long.
// If kept is set, parse starts from its tree and leaves the new one there.
func (p *parser) parse(text string, timeout int, kept *keptTree) []node {
	p.sitter.SetOperationLimit(timeout)
	if kept != nil {
		return p.parseEdit(text, kept)
	}
	// This tree dies at once, so it is spared the binding's finalizer.
	tree := C.ts_parser_parse_string(p.pointer(), nil, chars(text), C.uint32_t(len(text)))
	if tree == nil {
		p.sitter.Reset()
		return nil
	}
	defer C.ts_tree_delete(tree)
	return p.flatten(tree)
}

func (p *parser) parseEdit(text string, kept *keptTree) []node {
	var old *sitter.Tree
	if kept.tree != nil {
		old = kept.tree.Copy()
		defer old.Close()
		// The binding's Tree.Edit loses the new end point, without which a token
		// that grows past 255 bytes overflows, and the next parse is silently wrong.
		change := editBetween(kept.text, text)
		C.ts_tree_edit(treePointer(old), (*C.TSInputEdit)(unsafe.Pointer(&change)))
	}
	// A context that can be cancelled may break the parser for good.
	tree, err := p.sitter.ParseCtx(context.Background(), old, []byte(text))
	if err != nil {
		p.sitter.Reset()
		return nil
	}
	nodes := p.flatten(treePointer(tree))
	if nodes != nil {
		kept.text, kept.tree, tree = text, tree, kept.tree
	}
	if tree != nil {
		tree.Close()
	}
	return nodes
}

// flatten takes one cgo call, where a walk from Go would take several a node.
func (p *parser) flatten(tree unsafe.Pointer) []node {
	for {
		room := (*C.FlatNode)(unsafe.Pointer(&p.nodes[0]))
		n := int(C.lvtau_flatten(tree, C.uint16_t(commentSymbol), room, C.uint32_t(len(p.nodes))))
		if n < 0 {
			return nil
		}
		if n <= len(p.nodes) {
			return p.nodes[:n]
		}
		p.nodes = make([]node, n+n/4)
	}
}

// viableTokens returns how many tokens of text can start a program, or -1 if
// text is one. A space follows each token, and keyword marks those that must
// not be read as names.
func (p *parser) viableTokens(text string, keyword []bool) int {
	p.sitter.SetOperationLimit(0)
	return int(C.lvtau_viable_tokens(p.pointer(), chars(text), C.uint32_t(len(text)), (*C.bool)(&keyword[0])))
}
