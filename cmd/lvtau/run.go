package main

import (
	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(runCommand) }

func runCommand(c *console) *cobra.Command {
	var line count
	o := analysis.Options{Store: true}
	command := &cobra.Command{
		Use:   "run PATH…",
		Short: "Check, then carry out the directives",
		Long: `Run checks each file, then carries out each directive that has no error and uses
nothing that has one. A PATH is a file, a folder to search for .lvt files, or -
for standard input.

Ctrl-C ends the current directive; twice in a row, it ends the program.`,
		Example: "  lvtau run example.lvt --line 8 --strategy name",
		Run: func(command *cobra.Command, args []string) {
			ctx := command.Context()
			for f := range c.files(ctx, args) {
				if line == 0 {
					c.diagnostics(c.err, f)
				} else {
					c.problems(f)
				}
				for d := range c.runnable(ctx, f, c.choose(f, line, false)) {
					c.result(c.out, f, d, carry(ctx, c, f, d, o, f.Run))
				}
			}
			c.summary(c.err)
		},
	}
	takesPaths(command)
	c.jsonFlag(command)
	lineFlag(command, &line, "directive")
	limitFlags(command, &o, analysis.DefaultMaxSteps)
	choiceFlag(command, "strategy", &o.Strategy, analysis.Strategies()...)
	choiceFlag(command, "pole", &o.Pole, analysis.PoleTyped, analysis.PoleNormalizing)
	return command
}
