// Command lvtau checks, runs and explains programs of Miquey and Herbelin's
// call-by-need calculus with control, and serves them to editors.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

// The exit statuses. A command ends with the highest that it has met.
const (
	exitOK          = 0
	exitFailed      = 1 // an error in a program, or a directive that failed
	exitUsage       = 2 // wrong usage, or a file that cannot be read or written
	exitInterrupted = 130
)

// commands holds the constructor of each subcommand.
var commands []func(*console) *cobra.Command

// register adds a subcommand. Each file calls it from init. An error that the
// command returns is wrong usage; for anything else it calls console.fail.
func register(command func(*console) *cobra.Command) { commands = append(commands, command) }

func main() {
	ctx, quit := context.WithCancelCause(context.Background())
	c := newConsole(quit)
	command, err := newRoot(c).ExecuteContextC(ctx)
	if err != nil && ctx.Err() == nil {
		c.complain(exitUsage, "%v", err)
		fmt.Fprintf(c.err, "Run '%s --help' for usage.\n", command.CommandPath())
	}
	c.flush()

	switch cause := context.Cause(ctx); {
	case errors.Is(cause, errInterrupted):
		c.fail(exitInterrupted)
	case cause != nil && !isClosedPipe(cause):
		c.complain(exitUsage, "%v", cause)
		c.flush()
	}
	os.Exit(c.status)
}

func newRoot(c *console) *cobra.Command {
	root := &cobra.Command{
		Use:   "lvtau",
		Short: "A call-by-need λ-calculus with control: checker, machine and language server",
		Long: `lvtau checks and runs programs of λ[lvτ⋆], Miquey and Herbelin's call-by-need
calculus with control.

Exit status: 0 if all is well; 1 for an error in a program or a directive that
failed; 2 for wrong usage or an unreadable file.`,
		Example: `  echo '#normalize (λn f x. f (n f x)) 2' | lvtau run -
  lvtau trace example.lvt --line 8`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("lvtau {{.Version}}\n")
	for _, command := range commands {
		root.AddCommand(command(c))
	}
	return root
}
