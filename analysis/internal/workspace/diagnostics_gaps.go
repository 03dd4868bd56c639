package workspace

import (
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// unchecked warns of a declaration that has no error, and yet has not been
// through the kernel with all that it uses. An #untyped file has asked for that.
func (d *diagnoser) unchecked() []Diagnostic {
	f, here := d.File, place{d.File, d.Decl}
	g := f.gaps().of(d.Decl)
	if g.unread.file == nil || g.failed || f.untyped || here.entry().fails() {
		return nil
	}
	if form, ok := here.entry().Decl.Heading().(*syntax.Directive); ok && form.Verb == syntax.Realize {
		return nil
	}
	warning := Diagnostic{Span: here.heading().Span, Severity: Warning, Code: string(source.Unchecked)}
	warning.Message = fmt.Sprintf("%s is unchecked: %s", here.name(f), g.whyUnchecked(here))
	if g.unread != here {
		warning.Related = append(warning.Related, Related{g.unread.heading(), "the kernel has not read this"})
	}
	if cause := g.unread.untypedUse(); cause.file != nil {
		warning.Message += fmt.Sprintf("\nA hole leaves %s without a type. Fill the hole, or give that definition a signature.", cause.name(f))
		if hole := cause.file.gaps().of(cause.decl).hole; hole.file != nil {
			warning.Related = append(warning.Related, Related{hole.firstHole(), "the hole is here"})
		}
	}
	return []Diagnostic{warning}
}

// untypedUse returns a definition that p uses and that has no type, if there is one.
func (p place) untypedUse() place {
	for _, use := range p.entry().Uses {
		if e := use.Entity; e != nil && e.Type != nil && e.Type.HasInvalid() {
			if home, ok := p.file.Find(e); ok && home.Entity == e {
				return place{home.File, home.Decl}
			}
		}
	}
	return place{}
}

func (g gap) whyUnchecked(here place) string {
	if g.unread == here {
		return "the kernel has not read it"
	}
	return fmt.Sprintf("it rests on %s, which the kernel has not read", g.unread.name(here.file))
}

// An openName is an imported name that is used, and that rests on a hole.
type openName struct {
	Export
	hole place
}

// openNames finds those of a file, by the declaration that imports them.
func (f *File) openNames() map[int][]openName {
	if !f.importsGaps() {
		return nil
	}
	names, seen := map[int][]openName{}, map[Export]bool{}
	for _, e := range f.entries {
		for _, use := range e.Uses {
			if use.Entity == nil || use.Entity.File == f.content.key || e.fails() {
				continue
			}
			home, _ := f.Find(use.Entity)
			g := home.File.gaps().of(home.Decl)
			if seen[home] || g.hole.file == nil || g.failed {
				continue
			}
			seen[home] = true
			for _, m := range f.imports {
				if m.inScope && m.file != nil && m.decl >= 0 && m.file.sees(home.File) {
					names[m.decl] = append(names[m.decl], openName{home, g.hole})
					break
				}
			}
		}
	}
	return names
}

// importsHoles warns of an import through which a used name rests on a hole.
func (d *diagnoser) importsHoles(m imported) []Diagnostic {
	names := d.open[m.decl]
	if names == nil {
		return nil
	}
	subject := fmt.Sprintf("`%s`, which is used here, rests on a hole", names[0].Entity.Text)
	if len(names) > 1 {
		subject = fmt.Sprintf("`%s` and %d more of the names used here rest on holes", names[0].Entity.Text, len(names)-1)
	}
	first := names[0].hole.firstHole()
	line, column := first.File.Position(first.Span.Start)
	warning := d.errorf(m.form.PathSpan, source.Open, "%s\nThe hole is at `%s:%d:%d`. What rests on it is not proved until it is filled.",
		subject, d.File.nameOf(first.File), line, column)
	warning.Severity = Warning
	for _, name := range names[:min(len(names), maxLinked)] {
		warning.Related = append(warning.Related, Related{name.hole.firstHole(), fmt.Sprintf("`%s` rests on this hole", name.Entity.Text)})
	}
	return []Diagnostic{warning}
}
