package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(compareCommand) }

func compareCommand(c *console) *cobra.Command {
	var (
		line   count
		format analysis.Format
		o      analysis.Options
	)
	command := &cobra.Command{
		Use:   "compare FILE",
		Short: "Run each #run and #eval under the four strategies, side by side",
		Long: `Compare shows the answer and the number of Beta steps of each #run and #eval by
need, by name, by value, and with thunks overwritten in place (olt). The limits hold
for each strategy. Only the run by need counts for the exit status.`,
		Run: func(command *cobra.Command, args []string) {
			ctx := command.Context()
			f := c.open(ctx, args[0])
			if f == nil {
				return
			}
			c.problems(f)
			gap := ""
			for d := range c.runnable(ctx, f, c.choose(f, line, true)) {
				comparison := carry(ctx, c, f, d, o, f.Compare)
				fmt.Fprint(c.out, gap)
				c.comparison(f, d, comparison, format)
				gap = "\n"
			}
			c.summary(c.err)
		},
	}
	takesFile(command)
	lineFlag(command, &line, "#run")
	choiceFlag(command, "format", &format, analysis.FormatText, analysis.FormatLaTeX)
	limitFlags(command, &o, analysis.DefaultCompareSteps)
	return command
}

func (c *console) comparison(f *analysis.File, d analysis.Directive, comparison analysis.Comparison, format analysis.Format) {
	c.tally(d, comparison.Rows[0].Result)
	if format == analysis.FormatLaTeX {
		fmt.Fprint(c.out, visible(comparison.LaTeX()))
		return
	}
	fmt.Fprintf(c.out, "%s %s\n%s", c.out.paint(faint, label(f, d)), c.out.paint(bold, f.Title(d.Span)), visible(comparison.Text()))
	var given []string
	for _, row := range comparison.Rows {
		cure := advice[row.Limit]
		if row.Capped {
			_, cure, _ = strings.Cut(row.Message, "\n") // the table has the first line
		}
		if cure != "" && !slices.Contains(given, cure) {
			given = append(given, cure)
			fmt.Fprintln(c.out, c.out.paint(faint, cure))
		}
	}
}
