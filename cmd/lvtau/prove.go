package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(proveCommand) }

func proveCommand(c *console) *cobra.Command {
	steps := count(analysis.DefaultProofSteps)
	command := &cobra.Command{
		Use:   "prove FORMULA",
		Short: "Find a proof term, or a valuation that falsifies the formula",
		Long: `Prove decides a formula over → ∧ ∨ ¬ ↔ ⊥, under leading ∀s. Its free names are
atoms. It prints a term without control if there is one, or else a term with
control, or else a valuation under which the formula is false.`,
		Example: `  lvtau prove '((A -> B) -> A) -> A'
  lvtau prove --json '∀A. A ∨ ¬A'`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("prove needs one formula, in quotes")
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		Run:               func(command *cobra.Command, args []string) { c.prove(command.Context(), args[0], int64(steps)) },
	}
	c.jsonFlag(command)
	command.Flags().Var(&steps, "max-steps", "end the search after `N` steps")
	return command
}

type jsonProof struct {
	Kind      string          `json:"kind"`
	Status    string          `json:"status"`
	Term      string          `json:"term,omitempty"`
	Control   *bool           `json:"control,omitempty"`
	Valuation map[string]bool `json:"valuation,omitzero"`
	Limit     string          `json:"limit,omitempty"`
	Message   string          `json:"message,omitempty"`
}

func proofObject(p analysis.Proof) jsonProof {
	object := jsonProof{Kind: "proof", Status: p.Status, Term: p.Term, Limit: p.Limit, Message: p.Message}
	switch p.Status {
	case analysis.StatusProved:
		object.Control = &p.Control
	case analysis.StatusRefuted:
		object.Valuation = map[string]bool{}
		for _, v := range p.Valuation {
			object.Valuation[v.Atom] = v.True
		}
	}
	return object
}

func (c *console) prove(ctx context.Context, formula string, steps int64) {
	var p analysis.Proof
	var err error
	c.watch(ctx, "prove:", func(ctx context.Context, _ func(int64)) { p, err = analysis.Prove(ctx, formula, steps) })
	if p.Status != analysis.StatusProved {
		c.fail(exitFailed)
	}
	if e, ok := errors.AsType[*analysis.FormulaError](err); ok {
		c.formulaError(formula, e)
		return
	}
	switch {
	case c.json:
		c.emit(proofObject(p))
	case p.Status == analysis.StatusProved:
		fmt.Fprintln(c.out, p.Term)
		if p.Control { // a comment, so that all of the output can be pasted
			fmt.Fprintln(c.out, c.out.paint(faint, "-- Classical: there is no proof without control."))
		}
	default:
		fmt.Fprintf(c.out, "%s: %s\n", c.out.paint(red, p.Status), visible(p.Message))
		c.out.indented(advice[p.Limit])
	}
}

func (c *console) formulaError(formula string, e *analysis.FormulaError) {
	if !c.json {
		c.err.remark(formula, analysis.Diagnostic{Span: e.Span, Severity: analysis.Error, Code: e.Code, Message: e.Message})
		return
	}
	position := func(offset int) (line, column int) {
		before := formula[:offset]
		return 1 + strings.Count(before, "\n"), 1 + len([]rune(before[strings.LastIndex(before, "\n")+1:]))
	}
	object := jsonDiagnostic{Kind: "diagnostic", jsonPlace: jsonPlace{File: "<formula>"}, Severity: analysis.Error.String(), Code: e.Code, Message: e.Message}
	object.Line, object.Column = position(e.Span.Start)
	object.EndLine, object.EndColumn = position(e.Span.End)
	c.emit(object)
}

// remark prints a diagnostic about text that was typed, and so has no file or
// line number.
func (s *stream) remark(text string, d analysis.Diagnostic) {
	colour := severityStyles[d.Severity]
	first, more, _ := strings.Cut(d.Message, "\n")
	fmt.Fprintf(s, "%s %s %s\n", s.paint(colour, d.Severity.String()+":"), s.paint(bold, first), s.paint(faint, "["+d.Code+"]"))
	if source, underline := excerptOf(text, d.Span).lines("^"); source != "" {
		fmt.Fprintf(s, "  %s\n  %s\n", source, s.paint(colour, underline))
	}
	s.indented(more)
	if d.Fix != nil {
		fmt.Fprintf(s, "  %s %s\n", s.paint(green, "fix:"), visible(d.Fix.Title))
	}
}
