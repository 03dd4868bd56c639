package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A program is a block fenced as lvtau. The blocks fenced as output that follow
// it show what commands print for it: `output trace --line 3`, or else `run`.
var fence = regexp.MustCompile("(?ms)^```(lvtau|output)([^\n]*)\n(.*?)^```$")

// runOn runs lvtau on a program saved as example.lvt.
func runOn(t *testing.T, program string, args ...string) (output string, status int) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "example.lvt"), []byte(program), 0o644); err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	cmd := exec.Command("lvtau", append(args, "example.lvt")...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &out
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return out.String(), cmd.ProcessState.ExitCode()
}

func TestDocs(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			data, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			var program string
			got := fence.ReplaceAllStringFunc(string(data), func(block string) string {
				m := fence.FindStringSubmatch(block)
				args := strings.Fields(m[2])
				if m[1] == "lvtau" {
					program = m[3]
					if output, status := runOn(t, program, "run"); (status == exitFailed) != (m[2] == " fails") || status > exitFailed {
						t.Errorf("status %d for\n%s\n%s", status, program, output)
					}
					return block
				}
				if len(args) == 0 {
					args = []string{"run"}
				}
				output, _ := runOn(t, program, args...)
				return "```output" + m[2] + "\n" + output + "```"
			})
			if *update {
				if err := os.WriteFile(page, []byte(got), 0o644); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(string(data), got); diff != "" {
				t.Errorf("(-page +printed):\n%s", diff)
			}
			checkLinks(t, page, string(data))
		})
	}
}

var link = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)

func checkLinks(t *testing.T, page, text string) {
	for _, m := range link.FindAllStringSubmatch(regexp.MustCompile("(?s)```.*?```|`[^`]*`").ReplaceAllString(text, ""), -1) {
		if _, err := os.Stat(filepath.Join(filepath.Dir(page), m[1])); err != nil {
			t.Errorf("broken link: %v", err)
		}
	}
}

func TestExamples(t *testing.T) {
	output, err := exec.Command("lvtau", "run", "../../docs/examples").CombinedOutput()
	if err != nil || !bytes.Contains(output, []byte("✓")) {
		t.Errorf("%v\n%s", err, output)
	}
}

// TestEachCodeHasAnExample finds, under the heading of each code in errors.md,
// output that shows the code.
func TestEachCodeHasAnExample(t *testing.T) {
	codes, err1 := os.ReadFile("../../analysis/internal/source/diagnostic.go")
	page, err2 := os.ReadFile("../../docs/errors.md")
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	declared := regexp.MustCompile(`Code = "(.*)"`).FindAllStringSubmatch(string(codes), -1)
	if len(declared) == 0 {
		t.Fatal("found no code")
	}
	for _, m := range declared {
		_, section, found := strings.Cut(string(page), "\n## "+m[1]+"\n")
		section, _, _ = strings.Cut(section, "\n## ")
		// No one file on a page can cause these.
		showable := m[1] != "internal" && m[1] != "encoding" && m[1] != "open"
		if !found || showable && !strings.Contains(section, "["+m[1]+"]\n") {
			t.Errorf("errors.md has no example of %s", m[1])
		}
	}
}

// The editors' tests run the Lua of both pages. Each block stands once, so that no copy goes untested.
func TestNeovimSetUpStandsOnce(t *testing.T) {
	readme, err1 := os.ReadFile("../../README.md")
	page, err2 := os.ReadFile("../../docs/editors.md")
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```lua\n.*?```").FindAll(readme, -1)
	if blocks == nil {
		t.Error("the README does not set Neovim up")
	}
	for _, lines := range blocks {
		if bytes.Contains(page, lines) {
			t.Errorf("editors.md repeats:\n%s", lines)
		}
	}
}
