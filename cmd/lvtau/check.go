package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(checkCommand) }

func checkCommand(c *console) *cobra.Command {
	var verdicts, strict bool
	var sheet string
	var timeout time.Duration
	command := &cobra.Command{
		Use:   "check PATH…",
		Short: "Report errors and warnings, and run nothing",
		Long: `Check reports the errors and warnings of each file, and prints nothing if there
are none. A PATH is a file, a folder to search for .lvt files, or - for standard
input.

Each definition has a verdict: proved, open (it rests on a hole), unchecked (the
kernel has not read it, or something that it uses) or failed.

With --against, each file is an answer to the exercises of a sheet, and a table
says which of them it solves.`,
		Example: "  lvtau check --verdicts --strict proofs/\n  lvtau check --against sheet.lvt.md answers/",
		PreRunE: func(command *cobra.Command, _ []string) error {
			switch given := command.Flags().Changed; {
			case given("timeout") && !given("against"):
				return errors.New("--timeout goes with --against")
			case timeout <= 0:
				return errors.New("--timeout must be more than 0")
			case given("against") && (sheet == "" || sheet == "-"):
				return errors.New("--against needs the path of a sheet")
			}
			return nil
		},
		Run: func(command *cobra.Command, args []string) {
			if sheet != "" {
				c.grade(command.Context(), sheet, args, timeout)
				return
			}
			for f := range c.files(command.Context(), args) {
				c.diagnostics(c.out, f)
				if verdicts || strict {
					c.verdicts(f, verdicts, strict)
				}
			}
			c.summary(c.out)
		},
	}
	takesPaths(command)
	c.jsonFlag(command)
	command.Flags().BoolVar(&verdicts, "verdicts", false, "list each definition's verdict, what it assumes, and whether it uses control")
	command.Flags().BoolVar(&strict, "strict", false, "exit with 1 unless every definition is proved")
	command.Flags().StringVar(&sheet, "against", "", "say which exercises of the `SHEET` each file solves")
	command.Flags().DurationVar(&timeout, "timeout", time.Minute, "with --against, give up on an answer after this `TIME`, such as 10s")
	command.MarkFlagsMutuallyExclusive("against", "verdicts")
	return command
}

type jsonVerdict struct {
	Kind string `json:"kind"`
	jsonPlace
	Name    string   `json:"name"`
	Verdict string   `json:"verdict"`
	Reason  string   `json:"reason,omitempty"`
	Assumes []string `json:"assumes"`
	Control bool     `json:"control"`
}

// verdicts prints all of f's verdicts, or else only those that fail the command.
func (c *console) verdicts(f *analysis.File, all, strict bool) {
	verdicts := f.Unproved()
	if all {
		verdicts = f.Verdicts()
	}
	for v := range verdicts {
		if strict && v.Status != analysis.VerdictProved {
			c.counts.unproved++
			c.fail(exitFailed)
		}
		if c.json {
			c.emit(jsonVerdict{"verdict", placeObject(f, v.Span), v.Name, v.Status, v.Reason, append([]string{}, v.Assumes...), v.Control})
		} else {
			fmt.Fprintf(c.out, "%s %s: %s\n", c.out.paint(faint, place(f, v.Span)), c.out.paint(bold, v.Name), visible(v.String()))
		}
	}
}
