package main

import (
	"fmt"
	"strings"
)

// A language writes the same program: n one-line definitions with signatures,
// each of which names two earlier ones.
type language struct {
	id, file   string
	header     string
	definition string // of f%[1]d, from f%[2]d and f%[3]d
}

var (
	lvtau = language{
		id: "lvtau", file: "big.lvt",
		header:     "atom X\ndef f0 : X -> X = \\x. x\n",
		definition: "def f%[1]d : X -> X = \\x. f%[2]d (f%[3]d x)\n",
	}
	golang = language{
		id: "go", file: "big.go",
		header:     "package big\ntype X struct{}\nfunc F0(x X) X { return x }\n",
		definition: "func F%[1]d(x X) X { return F%[2]d(F%[3]d(x)) }\n",
	}
	haskell = language{
		file:       "Big.hs",
		header:     "module Big where\ndata X\nf0 :: X -> X; f0 = \\x -> x\n",
		definition: "f%[1]d :: X -> X; f%[1]d = \\x -> f%[2]d (f%[3]d x)\n",
	}
)

func (l language) program(n int) string {
	var b strings.Builder
	b.WriteString(l.header)
	for i := 1; i < n; i++ {
		b.WriteString(l.define(i))
	}
	return b.String()
}

func (l language) define(i int) string { return fmt.Sprintf(l.definition, i, i-1, i/2) }

// line is that of the ith definition, from 0.
func (l language) line(i int) int { return strings.Count(l.header, "\n") + i - 1 }
