package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(deriveCommand) }

func deriveCommand(c *console) *cobra.Command {
	var (
		line, width count
		o           analysis.DeriveOptions
	)
	command := &cobra.Command{
		Use:   "derive FILE --line N",
		Short: "Draw the typing derivation of a definition or a directive",
		Long: `Derive draws the derivation that the kernel has checked, in the paper's rules.
With --view source it is read as natural deduction, with rules for the sugar and the
connectives; with --view logic, as sequents without terms.
LaTeX and HTML are whole documents.`,
		Example: "  lvtau derive example.lvt --line 5 --format latex > peirce.tex",
		RunE: func(command *cobra.Command, args []string) error {
			if line == 0 {
				return errors.New("derive needs --line, the line of a definition or a directive")
			}
			if o.Lifts && o.View != analysis.ViewMachine {
				return errors.New("--lifts shows rules that only --view machine has")
			}
			o.Width = int(min(width, math.MaxInt32))
			if f := c.open(command.Context(), args[0]); f != nil {
				c.problems(f)
				c.derive(f, line, o)
			}
			return nil
		},
	}
	takesFile(command)
	lineFlag(command, &line, "declaration")
	formatFlag(command, &o.Format)
	choiceFlag(command, "view", &o.View, analysis.ViewMachine, analysis.ViewSource, analysis.ViewLogic)
	width = 100
	command.Flags().Var(&width, "width", "fit the views source and logic to `N` columns")
	command.Flags().BoolVar(&o.Lifts, "lifts", false, "show the rules ↑V, ↑t, ↑E and ↑e")
	return command
}

func (c *console) derive(f *analysis.File, line count, o analysis.DeriveOptions) {
	spans := covering(c, f, line, "declaration", f.Declarations(), func(s analysis.Span) analysis.Span { return s })
	if len(spans) == 0 {
		return
	}
	first := max(slices.IndexFunc(spans, func(s analysis.Span) bool { return f.Derivable(s.Start) }), 0)
	derivation, err := f.Derivation(spans[first].Start, o)
	switch {
	case err == nil:
		fmt.Fprint(c.out, derivation.Content)
	case c.counts.errors > 0:
		c.complain(exitFailed, "%s:%d: %v", nameOf(f), line, err)
	default:
		c.complain(exitUsage, "%s:%d: %v", nameOf(f), line, err)
	}
}
