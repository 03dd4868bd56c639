package site

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestMarkdownThatWouldMakeAHugePage(t *testing.T) {
	long := "[a]: https://example.org/" + strings.Repeat("x", 1<<20) + "\n\n"
	for text, want := range map[string]string{
		strings.Repeat("|a", 3000) + "\n" + strings.Repeat("|-", 3000) + "\n" + strings.Repeat("|\n", 30_000): "over 500,000 cells",
		long + strings.Repeat("[a] ", 50_000):  "links take over 32 MiB",
		long + strings.Repeat("![a] ", 50_000): "links take over 32 MiB",
	} {
		path := filepath.Join(t.TempDir(), "a.lvt.md")
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		_, problems, _ := Build(t.Context(), Options{Paths: []string{path}})
		if len(problems) != 1 || !strings.Contains(problems[0].Message, want) {
			t.Errorf("got %d problems, want one with %q", len(problems), want)
		}
	}
}
