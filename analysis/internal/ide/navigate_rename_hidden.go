package ide

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// hiddenUse names a word of f that may be a use of what m means, and that an
// error keeps from being resolved. Renaming the others would leave it behind.
// With doubtful, f does not import m's file, but may be meant to.
func hiddenUse(f *workspace.File, m mention, doubtful bool) error {
	if f.TooLarge() || f.Syntax().IsTruncated() {
		return fmt.Errorf("`%s` is too large to be searched for uses", f.Path())
	}
	decls, first := f.Syntax().Decls, 0
	isLocal := !m.origin.file.Declares(m.key, m.origin.name)
	if isLocal { // an error may have cut its declaration in pieces
		first = m.origin.decl
		end := first + 1
		for end < len(decls) && len(decls[end].Errors) > 0 && (decls[end].Heading() == nil || len(decls[end-1].Errors) > 0) {
			end++
		}
		decls = decls[:end]
	}
	for i := first; i < len(decls); i++ {
		span, why := lostInRepair(f, i, m), "a syntax error hides what the `%s` at %s means"
		if len(decls[i].Errors) == 0 && !isLocal {
			span, why = unresolved(f, i, m, doubtful)
		}
		if span.Len() > 0 {
			return fmt.Errorf(why, m.name.Text, workspace.Location{File: f, Span: f.Span(i, span)}.Describe())
		}
	}
	return nil
}

// lostInRepair finds a word like m in a broken declaration, unless the repair
// kept it as a use of something that is known.
func lostInRepair(f *workspace.File, i int, m mention) source.Span {
	d := f.Syntax().Decls[i]
	if len(d.Errors) == 0 {
		return source.Span{}
	}
	known := map[int]bool{}
	for _, n := range mentionsOf(f, i) {
		isLocal := n.origin.file == f && n.origin.decl == i && !n.origin.isDeclared()
		// A missing dot makes a binder of a use, so a local one is only a guess.
		known[n.name.Start] = n.origin == m.origin || n.origin != (origin{}) && !isLocal
	}
	for _, word := range wordsLike(d.Text, m.name.Text) {
		if !known[word.Start] {
			return word
		}
	}
	return source.Span{}
}

// unresolved finds a name like m that is unbound or ambiguous, and says why.
func unresolved(f *workspace.File, i int, m mention, doubtful bool) (source.Span, string) {
	e := f.Entries()[i]
	for _, u := range e.Unbound {
		if u.Key != m.key {
			continue
		}
		_, expected := e.Decl.Heading().(*syntax.Fail)
		switch exports := f.Environment(i).Exports(u.Key); {
		case slices.ContainsFunc(exports, func(e workspace.Export) bool { return exportOrigin(e) == m.origin }):
			return u.Span, "the `%s` at %s is ambiguous, and may be a use of it"
		case doubtful:
			return u.Span, "the `%s` at %s may be a use of it, through an import that has an error"
		case len(exports) == 0 && !expected:
			return u.Span, "the `%s` at %s is unbound there, but may be meant as a use of it"
		}
	}
	return source.Span{}, ""
}

// wordsLike finds a name in text, also inside an unclosed comment or string.
func wordsLike(text, name string) (found []source.Span) {
	for at := 0; at < len(text); {
		start := at
		at = len(text)
		for t := range syntax.Tokens(text[start:]) {
			span := t.Span.Shift(start)
			if t.Kind == syntax.NameToken && norm.NFC.String(span.In(text)) == name {
				found = append(found, span)
			} else if _, size := utf8.DecodeRuneInString(span.In(text)); t.Kind == syntax.InvalidToken && size < span.Len() {
				// Read on inside it, past the second half of a "{-", which could start a comment.
				if at = span.Start + size; text[at] == '-' {
					at++
				}
				break
			}
		}
	}
	return found
}
