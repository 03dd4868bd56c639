package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

type costs struct{ elapsed, processor, peak sample }

// cold runs a checker on a file of n definitions.
func cold(l language, n, runs int, command ...string) (c costs) {
	path := filepath.Join(must(os.MkdirTemp(*dir, "cold")), l.file)
	check(os.WriteFile(path, []byte(l.program(n)), 0o644))
	for range runs {
		checker := exec.Command(command[0], append(command[1:], path)...)
		start := time.Now()
		if output, err := checker.CombinedOutput(); err != nil {
			log.Fatalf("%s: %v\n%s", checker, err, output)
		}
		c.elapsed.add(time.Since(start))
		c.processor.add(checker.ProcessState.UserTime() + checker.ProcessState.SystemTime())
		c.peak = append(c.peak, float64(checker.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024)
	}
	return c
}

func (c costs) versus(d costs) {
	versus("milliseconds", c.elapsed.at(50), d.elapsed.at(50))
	versus("milliseconds of processor time", c.processor.at(50), d.processor.at(50))
	versus("peak MiB", c.peak.at(50), d.peak.at(50))
}

func compareColdChecks() {
	ours := cold(lvtau, *definitions, 9, *binary, "check")
	var theirs costs
	if ghc, err := exec.LookPath("ghc"); err == nil {
		theirs = cold(haskell, *definitions, *ghcRuns, ghc, "-fno-code")
	}
	table("cold check", "`lvtau check`", "`ghc -fno-code`", "GHC ÷ lvtau")
	ours.versus(theirs)

	tenfold := *definitions * 10
	larger := cold(lvtau, tenfold, 5, *binary, "check")
	table("`lvtau check`", fmt.Sprint(*definitions, " definitions"), fmt.Sprint(tenfold), "growth")
	ours.versus(larger)

	only := func(text string) costs {
		return cold(language{file: "small.lvt", header: text}, 0, 21, *binary, "check")
	}
	table("`lvtau check`", "an empty file", "`import std.arith`", "ratio")
	only("").versus(only("import std.arith\n"))
}
