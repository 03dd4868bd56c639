package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(deriveCommand) }

func deriveCommand(c *console) *cobra.Command {
	var (
		line   count
		format analysis.Format
		lifts  bool
	)
	command := &cobra.Command{
		Use:   "derive FILE --line N",
		Short: "Draw the typing derivation of a definition or a directive",
		Long: `Derive draws the derivation that the kernel has checked, in the paper's rules.
LaTeX and HTML are whole documents.`,
		Example: "  lvtau derive example.lvt --line 5 --format latex > peirce.tex",
		RunE: func(command *cobra.Command, args []string) error {
			if line == 0 {
				return errors.New("derive needs --line, the line of a definition or a directive")
			}
			if f := c.open(command.Context(), args[0]); f != nil {
				c.problems(f)
				c.derive(f, line, format, lifts)
			}
			return nil
		},
	}
	takesFile(command)
	lineFlag(command, &line, "declaration")
	formatFlag(command, &format)
	command.Flags().BoolVar(&lifts, "lifts", false, "show the rules ↑V, ↑t, ↑E and ↑e")
	return command
}

func (c *console) derive(f *analysis.File, line count, format analysis.Format, lifts bool) {
	spans := covering(c, f, line, "declaration", f.Declarations(), func(s analysis.Span) analysis.Span { return s })
	if len(spans) == 0 {
		return
	}
	first := max(slices.IndexFunc(spans, func(s analysis.Span) bool { return f.Derivable(s.Start) }), 0)
	derivation, err := f.Derive(spans[first].Start, format, lifts)
	switch {
	case err == nil:
		fmt.Fprint(c.out, derivation)
	case c.counts.errors > 0:
		c.complain(exitFailed, "%s:%d: %v", nameOf(f), line, err)
	default:
		c.complain(exitUsage, "%s:%d: %v", nameOf(f), line, err)
	}
}
