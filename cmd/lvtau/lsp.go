package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/lsp"
)

func init() { register(lspCommand) }

func lspCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:               "lsp",
		Short:             "Serve an editor over standard input and output",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		Run: func(command *cobra.Command, _ []string) {
			c.fail(lsp.Serve(command.Context(), os.Stdin, os.Stdout, lsp.Options{Version: buildVersion()}))
		},
	}
	command.Flags().Bool("stdio", false, "accepted because editors pass it; there is no other transport")
	return command
}
