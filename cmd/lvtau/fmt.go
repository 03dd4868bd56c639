package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(fmtCommand) }

type formatter struct {
	*console
	options      analysis.FormatOptions
	write, check bool
}

func fmtCommand(c *console) *cobra.Command {
	f := formatter{console: c}
	var ascii, unicode bool
	width := count(analysis.DefaultWidth)
	command := &cobra.Command{
		Use:   "fmt PATH…",
		Short: "Lay out files in the one style",
		Long: `Fmt prints each file, formatted, in UTF-8. With -w it rewrites the file instead,
keeping its encoding, line ends and mode. A declaration with a syntax error is
reported and left as it is. A PATH is a file, a folder to search for .lvt files,
or - for standard input.`,
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case ascii && unicode:
				return errors.New("choose one of --ascii and --unicode")
			case f.write && f.check:
				return errors.New("choose one of -w and --check")
			case f.write && slices.Contains(args, "-"):
				return errors.New("-w cannot rewrite standard input")
			case ascii:
				f.options.Spelling = analysis.ASCII
			case unicode:
				f.options.Spelling = analysis.Unicode
			}
			f.options.Width = int(width)
			for _, path := range c.expand(args) {
				if command.Context().Err() == nil {
					f.file(command.Context(), path)
				}
			}
			return nil
		},
	}
	takesPaths(command)
	flags := command.Flags()
	flags.BoolVarP(&f.write, "write", "w", false, "rewrite the files")
	flags.BoolVar(&f.check, "check", false, "list the files that would change, and fail if there are any")
	flags.BoolVar(&ascii, "ascii", false, "spell every symbol in ASCII")
	flags.BoolVar(&unicode, "unicode", false, "spell every symbol in Unicode")
	flags.Var(&width, "width", "fit lines to `N` columns")
	return command
}

func (f *formatter) file(ctx context.Context, path string) {
	var data []byte
	var err error
	if path == "-" {
		path = stdinPath
		data, err = io.ReadAll(io.LimitReader(os.Stdin, maxInput))
	} else {
		data, err = analysis.Disk{}.ReadFile(path)
	}
	if err != nil {
		f.cannotRead(path, err)
		return
	}

	f.options.Path = path
	result := analysis.Reformat(data, f.options)
	if result == nil || result.Flawed {
		f.reportFlaws(ctx, path, data)
	}
	switch {
	case result == nil:
	case !f.write && !f.check && f.out.terminal:
		fmt.Fprint(f.out, visible(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(result.Text)))
	case !f.write && !f.check:
		fmt.Fprint(f.out, result.Text)
	case !result.Changed:
	case f.check:
		fmt.Fprintln(f.out, visible(path))
		f.fail(exitFailed)
	default:
		if data, err = result.Bytes(); err == nil {
			err = replaceFile(path, data)
		}
		if err != nil {
			f.complain(exitUsage, "cannot rewrite %s: %v", path, err)
		}
	}
}

// reportFlaws prints the diagnostics that bear on formatting.
func (f *formatter) reportFlaws(ctx context.Context, path string, data []byte) {
	f.workspace.SetBytes(path, data)
	defer f.workspace.Close(path)
	file, err := f.workspace.Snapshot().File(ctx, path)
	if err != nil {
		return // interrupted
	}
	for _, d := range file.Diagnostics() {
		if d.Severity != analysis.Information && slices.Contains([]string{"syntax", "limit", "encoding"}, d.Code) {
			f.diagnostic(f.err, file, d)
		}
	}
}
