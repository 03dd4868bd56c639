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
