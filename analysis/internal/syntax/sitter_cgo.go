package syntax

// #include "sitter.h"
import "C"

import (
	"context"
	"strings"
	"sync"
	"unicode/utf8"
	"unsafe"

	sitter "github.com/smacker/go-tree-sitter"

	grammar "github.com/lvtau/lvtau/grammar/src"
)

// A node is a node of a flattened tree, laid out as FlatNode in sitter.h.
type node struct {
	start, end uint32
	next       uint32 // the first node that is not a descendant
	symbol     uint16
	missing    bool // made up by a repair, or refused for its depth
}

// symbolNames has the names that grammar.js gives to rules and tokens.
var symbolNames, commentSymbol = func() (names []string, comment uint16) {
	language := grammar.Language()
	for s := range sitter.Symbol(language.SymbolCount()) {
		names = append(names, language.SymbolName(s))
		if names[s] == "comment" {
			comment = uint16(s)
		}
	}
	return names, comment
}()

func (n *node) rule() string { return symbolNames[n.symbol] }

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
		edit(old, kept.text, text)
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

// edit tells the tree of one text how it differs from another. The binding's
// Tree.Edit loses the new end point, without which a token that grows past 255
// bytes overflows, and the next parse is silently wrong.
func edit(tree *sitter.Tree, before, after string) {
	prefix, suffix := commonEnds(before, after)
	// A token is lexed again only if the edit reaches the first byte after it.
	for prefix > 0 && prefix < len(after) && !utf8.RuneStart(after[prefix]) {
		prefix--
	}
	point := func(head string) C.TSPoint {
		return C.TSPoint{
			row:    C.uint32_t(strings.Count(head, "\n")),
			column: C.uint32_t(len(head) - strings.LastIndexByte(head, '\n') - 1),
		}
	}
	C.ts_tree_edit(treePointer(tree), &C.TSInputEdit{
		start_byte:    C.uint32_t(prefix),
		old_end_byte:  C.uint32_t(len(before) - suffix),
		new_end_byte:  C.uint32_t(len(after) - suffix),
		start_point:   point(before[:prefix]),
		old_end_point: point(before[:len(before)-suffix]),
		new_end_point: point(after[:len(after)-suffix]),
	})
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
