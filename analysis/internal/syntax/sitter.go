package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Tree-sitter is reached through cgo in sitter_cgo.go, and without it in
// sitter_portable.go. Both run the same C, and share what is in this file.

// A node is a node of a flattened tree, laid out as FlatNode in sitter.h.
type node struct {
	start, end uint32
	next       uint32 // the first node that is not a descendant
	symbol     uint16
	missing    bool // made up by a repair, or refused for its depth
}

// symbolNames has the names that grammar.js gives to rules and tokens.
var symbolNames = grammarSymbols()

var commentSymbol = uint16(slices.Index(symbolNames, "comment"))

func (n *node) rule() string { return symbolNames[n.symbol] }

// An inputEdit is laid out as TSInputEdit in sitter.h.
type inputEdit struct {
	start, oldEnd, newEnd                uint32
	startPoint, oldEndPoint, newEndPoint point
}

type point struct{ row, column uint32 }

// editBetween says, for the tree of one text, how it differs from another.
func editBetween(before, after string) inputEdit {
	prefix, suffix := commonEnds(before, after)
	// A token is lexed again only if the edit reaches the first byte after it.
	for prefix > 0 && prefix < len(after) && !utf8.RuneStart(after[prefix]) {
		prefix--
	}
	oldEnd, newEnd := len(before)-suffix, len(after)-suffix
	return inputEdit{
		uint32(prefix), uint32(oldEnd), uint32(newEnd),
		endOf(before[:prefix]), endOf(before[:oldEnd]), endOf(after[:newEnd]),
	}
}

func endOf(text string) point {
	return point{uint32(strings.Count(text, "\n")), uint32(len(text) - strings.LastIndexByte(text, '\n') - 1)}
}
