package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
	"github.com/lvtau/lvtau/analysis/teaching"
)

func init() { register(docCommand) }

func docCommand(c *console) *cobra.Command {
	var output, style string
	o := teaching.SiteOptions{MaxSteps: teaching.DefaultSiteSteps, MaxMemory: analysis.DefaultMaxMemory}
	command := &cobra.Command{
		Use:   "doc PATH… --output DIR",
		Short: "Write checked web pages",
		Long: `Doc writes a static site, with a page for each file and for all that it imports.
A PATH is a .lvt, .lvt.md or .md file, or a folder to search for the first two.

The solutions of exercises are left out, unless --solutions is given. Nothing is
written if there is an error, and only what an earlier doc wrote is overwritten.`,
		Example:           "  lvtau doc notes/ --output site --playground https://example.org/playground/",
		ValidArgsFunction: cobra.FixedCompletions([]string{"lvt", "md"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case len(args) == 0 || slices.Contains(args, "-"):
				return errors.New("doc needs files or folders, and does not read standard input")
			case output == "":
				return errors.New("doc needs --output DIR, the folder to write the site in")
			}
			if style != "" {
				css, err := analysis.Disk{}.ReadFile(style)
				if err != nil {
					c.cannotRead(style, err)
				}
				o.Style = string(css)
			}
			if o.Paths, o.Folders = c.sources(args); len(o.Paths) == 0 || c.status != exitOK {
				c.fail(exitUsage)
				return nil
			}
			files, problems, err := teaching.Site(command.Context(), o)
			for _, p := range problems {
				c.diagnostic(c.err, p.File, p.Diagnostic)
			}
			c.summary(c.err)
			if unread, ok := errors.AsType[*fs.PathError](err); ok {
				c.cannotRead(unread.Path, err)
			} else if err != nil {
				return err
			} else if files != nil {
				if err := writeSite(output, files); err != nil {
					c.complain(exitUsage, "cannot write the site: %v", err)
				}
			}
			return nil
		},
	}
	flags := command.Flags()
	flags.StringVarP(&output, "output", "o", "", "write the site in `DIR`")
	flags.BoolVar(&o.Solutions, "solutions", false, "show the solutions of the exercises")
	flags.StringVar(&o.Playground, "playground", "", "link each block to the playground at `URL`")
	flags.StringVar(&o.Repository, "repository", "", "link to files that are not pages under this `URL`, and copy only images")
	flags.StringVar(&o.Title, "title", "", "name the site `TEXT`, and not as its front page")
	flags.StringVar(&style, "style", "", "add the CSS of `FILE`")
	flags.BoolVar(&o.RawHTML, "html", false, "let raw HTML in the prose through")
	flags.BoolVar(&o.Library, "library", false, "publish every standard module, imported or not")
	flags.Var((*count)(&o.MaxSteps), "max-steps", "end a run after `N` transitions")
	flags.Var((*size)(&o.MaxMemory), "max-memory", "end a run that needs more than `SIZE`, such as 500MiB or 2G")
	_ = command.MarkFlagDirname("output") // the flag exists
	return command
}

var digits = regexp.MustCompile(`\d+`)

// sources lists the files that PATH… names, with week2 before week10 in a folder.
// It leaves out the copies that an earlier build made.
func (c *console) sources(args []string) (paths, folders []string) {
	padded := func(path string) string {
		return digits.ReplaceAllStringFunc(path, func(n string) string { return fmt.Sprintf("%20s", n) })
	}
	for _, arg := range args {
		found := c.expand([]string{arg})
		if info, err := os.Stat(arg); err == nil && info.IsDir() {
			folders = append(folders, arg)
			found = slices.DeleteFunc(found, func(path string) bool { return wasWritten(path, arg) })
			slices.SortStableFunc(found, func(a, b string) int { return strings.Compare(padded(a), padded(b)) })
		}
		paths = append(paths, found...)
	}
	return paths, folders
}
