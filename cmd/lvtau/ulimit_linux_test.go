//go:build !race

package main

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

func TestManyDeclarationsFitInTwoGiBOfAddresses(t *testing.T) {
	var program strings.Builder
	program.WriteString("atom X\nconst a : X\ndef id = λx. x\ndef d0 = a\n")
	for i := range 100_000 {
		fmt.Fprintf(&program, "def d%d = id (id d%d)\n", i+1, i)
	}
	command := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 2097152 && exec lvtau run -")
	command.Stdin = strings.NewReader(program.String() + "#run d100000 ⇒ a")
	if out, err := command.CombinedOutput(); err != nil || !strings.Contains(string(out), "a ✓ (200,000 Beta)") {
		t.Errorf("%v\n%.500s", err, out)
	}
}

// Each of these ends in Go's own crash unless something stops it first.
func TestWhatDoesNotFitEndsWithALimit(t *testing.T) {
	terms := []string{"a"}
	for i := range 19 {
		terms = append(terms, "(f "+terms[i]+" "+terms[i]+")")
	}
	for name, directive := range map[string]string{
		"a huge term": terms[19], "huge numerals": strings.Repeat("f (f 9999 9999) ", 500) + "a",
		"a term whose types are huge": terms[18],
	} {
		command := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 2097152 && exec lvtau check -")
		command.Stdin = strings.NewReader("atom X\nconst a : X\ndef f = λx y. x\ndef big = " + directive + "\n#check big\n#check nobody")
		out, _ := command.CombinedOutput()
		if text := string(out); !strings.Contains(text, "of memory that this process can use [limit]") || !strings.HasSuffix(text, "2 errors\n") {
			t.Errorf("%s: %.500s", name, out)
		}
	}
}

func TestMillionsOfDirectivesFit(t *testing.T) {
	command := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 2097152 && exec lvtau check -")
	command.Stdin = strings.NewReader("atom X\nconst a : X\n" + strings.Repeat("#run a\n", 2_300_000))
	if out, err := command.CombinedOutput(); err != nil || len(out) > 0 {
		t.Errorf("%v\n%.500s", err, out)
	}
}

func TestARunNamesTheCapThatEndedIt(t *testing.T) {
	for _, arguments := range []string{"run -", "compare --max-steps 1000000000 -"} {
		command := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 2097152 && exec lvtau "+arguments)
		command.Stdin = strings.NewReader("#untyped\n#run (λx. x x x) (λx. x x x)")
		out, _ := command.CombinedOutput()
		if text := string(out); !strings.Contains(text, "out of memory after") || !strings.Contains(text, "ulimit") || strings.Contains(text, "--max-memory") {
			t.Errorf("%s: %.500s", arguments, out)
		}
	}
}
