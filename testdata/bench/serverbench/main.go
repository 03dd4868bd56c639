// Serverbench is the program behind testdata/bench/server. It prints Markdown tables.
package main

import (
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"
	"time"
)

var (
	binary      = flag.String("lvtau", "lvtau", "the program to measure")
	dir         = flag.String("dir", "", "a folder for the generated files")
	parts       = flag.String("parts", "cold,editing,worst,memory", "what to measure; there is also largest")
	definitions = flag.Int("definitions", 10_000, "definitions in the file")
	ghcRuns     = flag.Int("ghc-runs", 3, "how often to run GHC")
	keystrokes  = flag.Int("keystrokes", 60, "keystrokes and hovers to time in each server")
	pause       = flag.Duration("pause", 100*time.Millisecond, "between timed keystrokes")
	edits       = flag.Int("edits", 10_000, "edits over which to watch memory")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	all := map[string]func(){"cold": compareColdChecks, "editing": compareServers, "worst": timeWorstKeystrokes, "memory": watchMemory, "largest": measureLargestFiles}
	for part := range strings.SplitSeq(*parts, ",") {
		if all[part] == nil {
			log.Fatalf("there is no part %q", part)
		}
		all[part]()
	}
}

// A sample holds measurements; times are in milliseconds.
type sample []float64

func (s *sample) add(d time.Duration) { *s = append(*s, d.Seconds()*1000) }

// at returns a percentile, or 0 if nothing was measured.
func (s *sample) at(percentile int) float64 {
	if len(*s) == 0 {
		return 0
	}
	slices.Sort(*s)
	return (*s)[len(*s)*percentile/100]
}

func table(columns ...string) {
	fmt.Printf("\n| %s |\n|---|%s\n", strings.Join(columns, " | "), strings.Repeat("--:|", len(columns)-1))
}

// versus prints a row of two figures and their ratio. b is 0 if its program is missing.
func versus(name string, a, b float64) {
	if b == 0 {
		fmt.Printf("| %s | %s | not on PATH | |\n", name, figure(a))
		return
	}
	fmt.Printf("| %s | %s | %s | %.1f× |\n", name, figure(a), figure(b), b/a)
}

func figure(x float64) string {
	if x < 10 {
		return fmt.Sprintf("%.2f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
