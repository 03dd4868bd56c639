package workspace

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Toplevel is a scope that grows one declaration or file at a time, and in
// which a later name hides an earlier one. It is not safe for concurrent use.
//
// Each declaration is analysed as a file of its own, which imports a file that
// has no text and offers the latest meaning of every name.
type Toplevel struct {
	visible  *File
	library  *library
	untyped  bool
	dropLast bool // the library's last file was not kept
}

const toplevelPath = "<input>"

// NewToplevel returns an empty toplevel.
func NewToplevel() *Toplevel {
	visible := &File{content: &content{}, offered: map[scope.Key]Global{}}
	visible.gaps = func() gaps { return gaps{any: true} } // each name's own file knows
	return &Toplevel{visible: visible, library: &library{index: map[string]int{}}}
}

// Analyse analyses a declaration, and keeps it if it has no error and declares
// something. Otherwise its file is good only until the next call.
func (t *Toplevel) Analyse(ctx context.Context, text string) (_ *File, kept bool, _ error) {
	t.forgetLast()
	c := &content{path: toplevelPath, key: fmt.Sprintf("<input %d>", len(t.library.files)), text: text}
	untypes := isUntyped(syntax.Parse(text))
	if t.untyped && !untypes {
		c.text = "#untyped\n" + c.text
	}
	f, err := analyse(ctx, c, []imported{{decl: -1, inScope: true, file: t.visible}}, nil)
	if err != nil {
		return nil, false, err
	}
	f.library = func() *library { return t.library }
	t.store(f)
	// Now, while the names mean what they did.
	f.keys()
	f.gaps()
	f.bases()

	isError := func(d Diagnostic) bool { return d.Severity == Error }
	if t.dropLast = slices.ContainsFunc(f.Diagnostics(), isError) || len(f.names[scope.Phrases])+len(f.names[scope.Formulas]) == 0 && !untypes; !t.dropLast {
		t.offer(f)
	}
	return f, !t.dropLast, nil
}

// Load makes the names of f and of its imports visible.
func (t *Toplevel) Load(f *File) {
	t.forgetLast()
	for _, g := range f.library().files {
		if _, stored := t.library.index[g.content.key]; !stored {
			t.store(g)
		}
		t.offer(g)
	}
}

// Untyped reports whether an #untyped has been met, here or in a loaded file.
func (t *Toplevel) Untyped() bool { return t.untyped }

// Names yields the visible names, in no order.
func (t *Toplevel) Names() iter.Seq[Global] { return maps.Values(t.visible.offered) }

// store gives f its place in the store.
func (t *Toplevel) store(f *File) {
	t.library.index[f.content.key], t.library.files = len(t.library.files), append(t.library.files, f)
}

func (t *Toplevel) forgetLast() {
	if t.dropLast {
		t.library.files, t.dropLast = t.library.files[:len(t.library.files)-1], false
	}
}

// offer makes f's names the visible ones.
func (t *Toplevel) offer(f *File) {
	abbreviations := withNew(slices.Clip(t.visible.formulasBefore(0).abbreviations), f.formulasBefore(len(f.entries)).abbreviations)
	t.visible.formulas.stages = []formulaStage{{abbreviations: abbreviations}}
	for g := range f.Names() {
		t.visible.offered[g.Entity.Key()] = g
	}
	t.visible.imports = append(t.visible.imports, imported{inScope: true, file: f})
	t.untyped = t.untyped || f.untyped
}
