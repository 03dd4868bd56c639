package main

import "github.com/spf13/cobra"

func init() { register(checkCommand) }

func checkCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "check PATH…",
		Short: "Report errors and warnings, and run nothing",
		Long: `Check reports the errors and warnings of each file, and prints nothing if there
are none. A PATH is a file, a folder to search for .lvt files, or - for standard
input.`,
		Run: func(command *cobra.Command, args []string) {
			for f := range c.files(command.Context(), args) {
				c.diagnostics(c.out, f)
			}
			c.summary(c.out)
		},
	}
	takesPaths(command)
	c.jsonFlag(command)
	return command
}
