package site

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// standalone returns a block as a program of one file, after all that it depends
// on. A block with a hole also gets whatever its proof might use.
func standalone(f *workspace.File, block source.Span) string {
	var own []int
	first, end := f.DeclarationsIn(workspace.Span(block))
	hasHole := false
	for i := first; i < end; i++ {
		if form := f.Syntax().Decls[i].Form(); form != nil && f.Span(i, form.Span()).End > block.Start && f.Span(i, form.Span()).Start < block.End {
			own, hasHole = append(own, i), hasHole || len(f.Resolved(i).Holes) > 0
			block = source.Span{Start: min(block.Start, f.Span(i, form.Span()).Start), End: max(block.End, f.Span(i, form.Span()).End)}
		}
	}
	if len(own) == 0 {
		return excerpt(f, block, nil)
	}
	files := localFiles(f, own[len(own)-1])
	all := slices.DeleteFunc(f.Dependencies(own...), func(d workspace.Dependency) bool { return d.File != f && d.File.Module() != "" })
	if hasHole {
		all = declarations(files, own)
	}

	var out strings.Builder
	if f.Untyped() {
		out.WriteString("#untyped\n")
	}
	out.WriteString(moduleImports(files, own[len(own)-1]))
	edits := renamings(all)
	for _, d := range all {
		if d.File != f || d.Decl < own[0] {
			span := d.File.Span(d.Decl, source.Span{End: d.File.Syntax().Decls[d.Decl].Span().End})
			out.WriteString(excerpt(d.File, source.Span(span), edits[d.File]))
		}
	}
	for _, i := range own {
		switch form := f.Syntax().Decls[i].Form(); syntax.Node(form).(type) {
		case *syntax.Import, *syntax.Untyped: // they have moved to the top
			edits[f][f.Span(i, form.Span()).Start] = workspace.Edit{Span: f.Span(i, form.Span())}
		case *syntax.Abbreviation, *syntax.Assume, *syntax.Atoms, *syntax.Constants, *syntax.Def, *syntax.Directive,
			*syntax.Equations, *syntax.Fail, *syntax.Lone, *syntax.Symbols:
		}
	}
	return strings.TrimSpace(out.String()+"\n"+excerpt(f, block, edits[f])) + "\n"
}

// localFiles returns the files, other than modules, that f imports up to its last-th
// declaration, directly or not, and then f.
func localFiles(f *workspace.File, last int) []*workspace.File {
	var seen []*workspace.File
	for _, m := range importsOf(f, last) {
		seen = append(append(seen, m), m.Imported()...)
	}
	return append(slices.DeleteFunc(slices.Clone(f.Imported()), func(g *workspace.File) bool {
		return g.Module() != "" || !slices.Contains(seen, g)
	}), f)
}

func importsOf(f *workspace.File, last int) (files []*workspace.File) {
	for _, m := range f.Imports() {
		i := f.Syntax().DeclAt(m.Span.Start)
		if _, inScope := f.Syntax().Decls[i].Heading().(*syntax.Import); inScope && i <= last && m.File != nil {
			files = append(files, m.File)
		}
	}
	return files
}

// moduleImports imports the modules that the files do: the last of them, up to a declaration.
func moduleImports(files []*workspace.File, last int) (text string) {
	for n, f := range files {
		upTo := len(f.Entries())
		if n == len(files)-1 {
			upTo = last
		}
		for _, m := range importsOf(f, upTo) {
			if line := "import " + m.Module() + "\n"; m.Module() != "" && !strings.Contains(text, line) {
				text += line
			}
		}
	}
	return text
}

// declarations lists those of the files that declare a name. In the last file it
// stops at own, which it takes whole.
func declarations(files []*workspace.File, own []int) (all []workspace.Dependency) {
	for n, f := range files {
		for i, e := range f.Entries() {
			_, fails := e.Decl.Heading().(*syntax.Fail)
			if isLast := n == len(files)-1; isLast && slices.Contains(own, i) || len(e.Declared) > 0 && !fails && (!isLast || i < own[0]) {
				all = append(all, workspace.Dependency{File: f, Decl: i})
			}
		}
	}
	return all
}

// renamings returns the edits, by file and by offset, that let declarations of several files
// stand in one: a name is changed if a later declaration means something else by it.
func renamings(all []workspace.Dependency) map[*workspace.File]map[int]workspace.Edit {
	edits, taken := map[*workspace.File]map[int]workspace.Edit{}, map[string]bool{}
	latest, renamed := map[scope.Key]*scope.Entity{}, map[*scope.Entity]string{}
	var clashes []*scope.Entity
	means := func(key scope.Key, e *scope.Entity) {
		if old := latest[key]; old != nil && old != e {
			clashes = append(clashes, old)
			delete(latest, key)
		}
	}
	for _, d := range all {
		entry := d.File.Entries()[d.Decl]
		edits[d.File] = map[int]workspace.Edit{}
		for _, use := range entry.Uses {
			means(use.Key, use.Entity)
		}
		for _, declared := range entry.Declared {
			if key := declared.Entity.Key(); d.File.Declares(key, declared.Name) || latest[key] != nil && latest[key].File != declared.Entity.File {
				means(key, declared.Entity)
				latest[key] = declared.Entity
			}
		}
	}
	if clashes == nil {
		return edits
	}
	for _, d := range all {
		text := d.File.Syntax().Decls[d.Decl].Text
		for t := range syntax.Tokens(text) {
			taken[t.Span.In(text)] = true
		}
	}
	for _, e := range clashes {
		name := e.Text + "'"
		for taken[name] {
			name += "'"
		}
		renamed[e], taken[name] = name, true
	}
	for _, d := range all {
		eachGlobal(d.File, d.Decl, func(at workspace.Span, home workspace.Export) {
			if name, ok := renamed[home.Entity]; ok {
				edits[d.File][at.Start] = workspace.Edit{Span: at, Text: name}
			}
		})
	}
	return edits
}

// excerpt returns the code in a span, with its edits and with no prose, as whole lines.
func excerpt(f *workspace.File, span source.Span, edits map[int]workspace.Edit) string {
	parts := []source.Span{span}
	if d := f.Markdown(); d != nil {
		parts = nil
		for _, b := range d.Blocks {
			for i := 0; i < len(b.Lines) && b.Content.End > span.Start && b.Lines[i].Start < span.End; i++ {
				parts = append(parts, source.Span{Start: max(b.Lines[i].Start, span.Start), End: min(b.Lines[i].End, span.End)})
			}
		}
	}
	var out strings.Builder
	at := 0
	for _, part := range parts {
		for at = max(at, part.Start); at < part.End; {
			if e, ok := edits[at]; ok {
				out.WriteString(e.Text)
				at = e.Span.End
			} else {
				out.WriteByte(f.Text()[at])
				at++
			}
		}
	}
	return strings.Trim(out.String(), "\r\n") + "\n"
}
