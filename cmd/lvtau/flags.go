package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

// limitFlags adds --max-steps, with that default, --max-memory and --full.
func limitFlags(command *cobra.Command, o *analysis.Options, steps int64) {
	o.MaxSteps, o.MaxMemory = steps, analysis.DefaultMaxMemory
	flags := command.Flags()
	flags.Var((*count)(&o.MaxSteps), "max-steps", "end a run after `N` transitions")
	flags.Var((*size)(&o.MaxMemory), "max-memory", "end a run that needs more than `SIZE`, such as 500MiB or 2G")
	flags.BoolVar(&o.Full, "full", false, "shorten nothing")
}

func (c *console) jsonFlag(command *cobra.Command) {
	command.Flags().BoolVar(&c.json, "json", false, "print one JSON object a line")
}

func lineFlag(command *cobra.Command, line *count, what string) {
	command.Flags().Var(line, "line", "only the "+what+" that covers line `N`")
}

func formatFlag(command *cobra.Command, format *analysis.Format) {
	choiceFlag(command, "format", format, analysis.FormatText, analysis.FormatLaTeX, analysis.FormatHTML)
}

// choiceFlag adds a flag that takes one of a few words, by default the first.
func choiceFlag[T ~string](command *cobra.Command, name string, value *T, words ...T) {
	c := choice[T]{value: value}
	for _, word := range words {
		c.words = append(c.words, string(word))
	}
	*value = words[0]
	command.Flags().Var(c, name, "one of "+strings.Join(c.words, ", "))
	_ = command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

type choice[T ~string] struct {
	value *T
	words []string
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "WORD" }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("expected one of %s", strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}

// A count is a whole number from 1 up.
type count int64

func (n *count) String() string { return strconv.FormatInt(int64(*n), 10) }
func (n *count) Type() string   { return "N" }

func (n *count) Set(text string) error {
	value, err := strconv.ParseInt(strings.NewReplacer("_", "", ",", "").Replace(text), 10, 64)
	if err != nil || value < 1 {
		return errors.New("expected a whole number from 1 up")
	}
	*n = count(value)
	return nil
}

// A size is a number of bytes. K, M, G and T are powers of 1024, with or
// without iB or B after them.
type size int64

const sizePrefixes = " KMGT"

var sizePattern = regexp.MustCompile(`^(\d+(?:\.\d+)?) *(?:([KMGT])I?)?B?$`)

func (s *size) Type() string { return "SIZE" }

func (s *size) String() string {
	n, unit := int64(*s), ""
	for i := 1; i < len(sizePrefixes) && n > 0 && n%1024 == 0; i++ {
		n, unit = n/1024, sizePrefixes[i:i+1]+"iB"
	}
	return strconv.FormatInt(n, 10) + unit
}

func (s *size) Set(text string) error {
	if match := sizePattern.FindStringSubmatch(strings.ToUpper(text)); match != nil {
		n, _ := strconv.ParseFloat(match[1], 64) // too large a number is infinite
		if n = math.Ldexp(n, 10*strings.Index(sizePrefixes, match[2])); 1 <= n && n < math.MaxInt64 {
			*s = size(n)
			return nil
		}
	}
	return errors.New("expected a size such as 500MiB or 2G, or a number of bytes")
}

// takesPaths makes a command take PATH…, and takesFile one FILE.
func takesPaths(command *cobra.Command) {
	command.ValidArgsFunction = cobra.FixedCompletions([]string{"lvt", "lvt.md"}, cobra.ShellCompDirectiveFilterFileExt)
	command.Args = func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return fmt.Errorf("%s needs a file, a folder, or - for standard input", command.Name())
		}
		return nil
	}
}

func takesFile(command *cobra.Command) {
	takesPaths(command)
	command.Args = func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s needs one file, or - for standard input", command.Name())
		}
		return nil
	}
}
