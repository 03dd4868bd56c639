// Package exercise reads the exercises of a literate file, makes its handout, and
// judges the answers to it.
package exercise

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// The words of a block's info string that concern exercises.
const (
	WordSolution  = "solution"   // its definitions are exercises, whose proofs the handout leaves out
	WordExercise  = "exercise"   // its definitions are exercises, and are handed out as they are
	WordNoControl = "no-control" // the answers may not use control
)

// Code is that of an error in a sheet or a page, which only grading and publishing report.
const Code = "publish"

// A Sheet is a file and its exercises.
type Sheet struct {
	File      *workspace.File
	Exercises []Exercise
	Errors    []workspace.Diagnostic // in the marking of its blocks; File has its own
}

// An Exercise is a definition whose signature is to be proved.
type Exercise struct {
	Name      string
	Decl      int
	Block     literate.Block
	NoControl bool
}

// IsSolved reports whether the sheet holds a proof that the handout leaves out.
func (e Exercise) IsSolved() bool { return slices.Contains(e.Block.Words, WordSolution) }

// IsMarked reports whether the definitions of b are exercises.
func IsMarked(b literate.Block) bool {
	return slices.Contains(b.Words, WordSolution) || slices.Contains(b.Words, WordExercise)
}

// Read finds the exercises of f.
func Read(f *workspace.File) *Sheet {
	s := &Sheet{File: f}
	if f.Markdown() == nil {
		return s
	}
	for _, b := range f.Markdown().Blocks {
		// A misspelt word would give a solution away, or allow control.
		if word := b.UnknownWord(); word != "" {
			s.fault(workspace.Span(b.Fence), "a block cannot be marked `%s`\nThe words are `%s`.", word, strings.Join(literate.Words, "`, `"))
		}
		switch {
		case IsMarked(b) && f.Untyped():
			s.fault(workspace.Span(b.Fence), "an `#untyped` file proves nothing, so it cannot have exercises")
		case IsMarked(b):
			s.read(b)
		case slices.Contains(b.Words, WordNoControl):
			s.fault(workspace.Span(b.Fence), "`%s` goes with `%s` or `%s`", WordNoControl, WordSolution, WordExercise)
		}
	}
	return s
}

func (s *Sheet) read(b literate.Block) {
	f, before := s.File, len(s.Exercises)+len(s.Errors)
	first, end := f.DeclarationsIn(workspace.Span(b.Content))
	for i := first; i < end; i++ {
		def, ok := f.Syntax().Decls[i].Form().(*syntax.Def)
		if !ok || def.Name == nil {
			continue
		}
		whole, name := f.Span(i, def.Span()), f.Span(i, def.Name.Span())
		switch {
		case whole.End <= b.Content.Start:
		case !b.Content.Covers(source.Span(whole)):
			s.fault(name, "an exercise must be whole in one block, with its statement and its proof")
		case def.Type == nil || def.Name.Text == "_":
			s.fault(name, "an exercise needs a name and a statement\nWrite `def name : A = …`. A lemma that is part of a solution can be a `let`.")
		default:
			s.Exercises = append(s.Exercises, Exercise{def.Name.Text, i, b, slices.Contains(b.Words, WordNoControl)})
		}
	}
	if len(s.Exercises)+len(s.Errors) == before {
		s.fault(workspace.Span(b.Fence), "this block has no `def`, so it sets no exercise")
	}
}

func (s *Sheet) fault(at workspace.Span, format string, args ...any) {
	s.Errors = append(s.Errors, workspace.Diagnostic{
		Span: at, Severity: workspace.Error, Code: Code, Message: fmt.Sprintf(format, args...),
	})
}

// SolutionErrors reports each solution that would not pass as an answer.
func (s *Sheet) SolutionErrors() []workspace.Diagnostic {
	faults := Sheet{}
	for _, e := range s.Exercises {
		switch v, _ := s.File.Verdict(e.Decl); {
		case !e.IsSolved() || v.Status == workspace.VerdictFailed: // which has its own error
		case v.Status != workspace.VerdictProved:
			faults.fault(v.Span, "this solution is not a proof: %s\nMark a block as `%s` to hand it out with its holes.", v.Reason, WordExercise)
		case e.NoControl && v.Control:
			faults.fault(v.Span, "this solution uses control, and its block says `%s`", WordNoControl)
		}
	}
	return faults.Errors
}

// Handout returns the sheet's text with a hole for each solution. The comments in
// and after a proof go with it. The sheet must have no error.
func (s *Sheet) Handout() string {
	var out strings.Builder
	text, done := s.File.Text(), 0
	replace := func(start, end int, with string) {
		out.WriteString(text[done:start] + with)
		done = end
	}
	for _, e := range s.Exercises {
		if !e.IsSolved() {
			continue
		}
		if fence := e.Block.Fence; done <= fence.Start {
			words := slices.DeleteFunc(slices.Clone(e.Block.Words), func(w string) bool { return w == WordSolution || w == WordExercise })
			replace(fence.Start+strings.Index(fence.In(text), "lvtau"), fence.End, strings.Join(append([]string{"lvtau", WordExercise}, words...), " "))
		}
		d := s.File.Syntax().Decls[e.Decl]
		proof := s.File.Span(e.Decl, source.Span{Start: statementEnd(d), End: d.Span().End})
		for _, comment := range d.Comments {
			if end := s.File.Span(e.Decl, comment).End; end <= e.Block.Content.End {
				proof.End = max(proof.End, end)
			}
		}
		replace(proof.Start, proof.End, " = ?")
	}
	return out.String() + text[done:]
}

// statementEnd returns the end of the last token before a definition's `=`. The
// extent of its formula may leave out a closing parenthesis.
func statementEnd(d *syntax.Decl) (end int) {
	for t := range syntax.Tokens(d.Text) {
		if t.Kind == "=" && t.Span.Start >= d.Form().(*syntax.Def).Type.Span().End {
			break
		}
		if t.Kind != syntax.CommentToken {
			end = t.Span.End
		}
	}
	return end
}
