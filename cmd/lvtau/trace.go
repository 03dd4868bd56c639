package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(traceCommand) }

func traceCommand(c *console) *cobra.Command {
	var (
		line   count
		format analysis.Format
		o      analysis.TraceOptions
	)
	command := &cobra.Command{
		Use:   "trace FILE",
		Short: "Show each step of the #runs, with its rule",
		Long: `Trace runs each #run and #eval by the six rules of the paper's Figure 1, and prints
every state. A state that is not shortened with … can be pasted back after #run.

With --view source, terms keep their sugar, and each row is one event, told in a
sentence: a call, a thunk forced, its value shared, a jump.`,
		Example: "  lvtau trace example.lvt --line 8 --format html > trace.html\n  lvtau trace example.lvt --view source --strategy olt --against need",
		RunE: func(command *cobra.Command, args []string) error {
			if c.json && format != analysis.FormatText {
				return errors.New("--json cannot be combined with --format")
			}
			if o.Against != "" && o.View != analysis.ViewSource {
				return errors.New("--against compares events, so it needs --view source")
			}
			if f := c.open(command.Context(), args[0]); f != nil {
				c.problems(f)
				c.trace(command.Context(), f, c.choose(f, line, true), format, o)
				c.summary(c.err)
			}
			return nil
		},
	}
	takesFile(command)
	c.jsonFlag(command)
	lineFlag(command, &line, "#run")
	formatFlag(command, &format)
	choiceFlag(command, "view", &o.View, analysis.ViewMachine, analysis.ViewSource)
	choiceFlag(command, "strategy", &o.Strategy, analysis.Strategies()...)
	choiceFlag(command, "against", &o.Against, analysis.Strategies()...)
	against := command.Flags().Lookup("against")
	o.Against, against.DefValue, against.Usage = "", "", "note the first event that differs under this strategy"
	limitFlags(command, &o.Options, analysis.DefaultTraceSteps)
	command.Flags().BoolVar(&o.HideDead, "hide-dead", false, "leave out the bindings that the command cannot reach")
	return command
}

func (c *console) trace(ctx context.Context, f *analysis.File, runs []analysis.Directive, format analysis.Format, o analysis.TraceOptions) {
	document := f.NewTraceWriter(c.out, format)
	defer document.Close() // the stream reports its own failure

	for d := range c.runnable(ctx, f, runs) {
		r := carry(ctx, c, f, d, o.Options, func(ctx context.Context, d analysis.Directive, watched analysis.Options) analysis.Result {
			o.Options = watched
			if !c.json {
				return document.Write(ctx, d, o)
			}
			o.Full = o.Full || o.View != analysis.ViewSource
			return f.Trace(ctx, d, o, func(s analysis.Step) bool {
				c.emit(stepObject(d.Line, s))
				return true
			})
		})
		switch {
		case c.json || format != analysis.FormatText && !r.OK():
			c.result(c.err, f, d, r)
		case !r.OK(): // the user has just seen the result's first line
			c.tally(d, r)
			c.err.details(r)
		}
	}
}
