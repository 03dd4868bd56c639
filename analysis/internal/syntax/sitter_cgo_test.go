//go:build cgo

package syntax

import (
	"reflect"
	"testing"
)

func TestHiddenPointers(t *testing.T) {
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	var kept keptTree
	p.parse("atom X", 0, &kept)
	hidden := func(binding any) any { return reflect.ValueOf(binding).Elem().FieldByName("c").UnsafePointer() }
	if p.pointer() != hidden(p.sitter) || treePointer(kept.tree) != hidden(kept.tree.BaseTree) {
		t.Error("the binding has moved its C pointers")
	}
}
