// Package grammar is the tree-sitter parser of lvtau, generated from
// ../grammar.js. It lies beside parser.c so that Go's build cache sees changes.
package grammar

// #cgo CFLAGS: -std=c11
// const void *tree_sitter_lvtau(void);
import "C"

import sitter "github.com/smacker/go-tree-sitter"

// Language returns the grammar.
func Language() *sitter.Language { return sitter.NewLanguage(C.tree_sitter_lvtau()) }
