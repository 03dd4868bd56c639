package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
)

// measureLargestFiles checks files of nearly 16 MiB, freely and under `ulimit -v` of 2 GiB.
func measureLargestFiles() {
	const header, size = "atom X\nconst a : X\ndef f = \\x y. x\n", 16<<20 - 100
	lines := func(format string) string {
		var b strings.Builder
		for i := 0; b.Len() < size-len(format)-len(header); i++ {
			b.WriteString(strings.ReplaceAll(format, "N", fmt.Sprint(i)))
		}
		return b.String()
	}
	term := "a"
	for range 21 {
		term = "(f " + term + " " + term + ")"
	}
	table("file", "seconds of processor time", "peak MiB", "under the cap")
	for _, c := range []struct {
		name, text string
		onlyCapped bool // it needs many GiB
	}{
		{name: "2.4 million times `#run a`", text: lines("#run a\n")},
		{name: "1.1 million definitions like `def a1=a`", text: lines("def aN=a\n")},
		{name: "430,000 like `def f1 : X -> X = \\x. f (f x a) x`", text: lines("def fN : X -> X = \\x. f (f x a) x\n")},
		{name: "530,000 like `def p1 = \\x y z. x z (y z)`", text: lines("def pN = \\x y z. x z (y z)\n")},
		{name: "one balanced term of 2 million applications", text: "#check " + term, onlyCapped: true},
	} {
		path := filepath.Join(*dir, "largest.lvt")
		check(os.WriteFile(path, []byte(header+c.text), 0o644))
		out, err := exec.Command("sh", "-c", `ulimit -v 2097152 && exec "$0" check "$1"`, *binary, path).CombinedOutput()
		capped := "checks"
		if bytes.Contains(out, []byte("this process can use [limit]")) {
			capped = "`limit`"
		} else if err != nil {
			log.Fatalf("%s: %v\n%.500s", c.name, err, out)
		}
		if c.onlyCapped {
			fmt.Printf("| %s | | | %s |\n", c.name, capped)
			continue
		}
		free := exec.Command(*binary, "check", path)
		check(free.Run())
		state := free.ProcessState
		fmt.Printf("| %s | %s | %d | %s |\n", c.name, figure((state.UserTime() + state.SystemTime()).Seconds()), state.SysUsage().(*syscall.Rusage).Maxrss>>10, capped)
	}
}
