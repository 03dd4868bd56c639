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

// cold runs a checker on a fresh file, and returns its median time in
// milliseconds and its median peak memory in MiB.
func cold(l language, n, runs int, command ...string) (ms, mib float64) {
	path := filepath.Join(must(os.MkdirTemp(*dir, "cold")), l.file)
	check(os.WriteFile(path, []byte(l.program(n)), 0o644))
	var times, peaks sample
	for range runs {
		checker := exec.Command(command[0], append(command[1:], path)...)
		start := time.Now()
		if output, err := checker.CombinedOutput(); err != nil {
			log.Fatalf("%s: %v\n%s", checker, err, output)
		}
		times.add(time.Since(start))
		peaks = append(peaks, float64(checker.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024)
	}
	return times.at(50), peaks.at(50)
}

func compareColdChecks() {
	ms, mib := cold(lvtau, *definitions, 9, *binary, "check")
	var ghcMS, ghcMiB float64
	if ghc, err := exec.LookPath("ghc"); err == nil {
		ghcMS, ghcMiB = cold(haskell, *definitions, 3, ghc, "-fno-code")
	}
	table("cold check", "`lvtau check`", "`ghc -fno-code`", "GHC ÷ lvtau")
	versus("milliseconds", ms, ghcMS)
	versus("peak MiB", mib, ghcMiB)

	bigMS, bigMiB := cold(lvtau, 10**definitions, 5, *binary, "check")
	table("`lvtau check`", fmt.Sprint(*definitions, " definitions"), fmt.Sprint(10**definitions), "growth")
	versus("milliseconds", ms, bigMS)
	versus("peak MiB", mib, bigMiB)
}
