package site

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func buildPage(t *testing.T, markdown string) (string, []Problem) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.lvt.md")
	if err := os.WriteFile(path, []byte(markdown), 0o644); err != nil {
		t.Fatal(err)
	}
	files, problems, err := Build(t.Context(), Options{Paths: []string{path}})
	if err != nil {
		t.Fatal(err)
	}
	return string(files["a.html"]), problems
}

func TestTextAfterTooManyMarksStaysText(t *testing.T) {
	page, _ := buildPage(t, strings.Repeat("*a* ", 1000)+"*b* <i>\nand `c`\n\n*d*")
	if want := "<em>a</em> *b* &lt;i&gt;\nand `c`</p>\n<p><em>d</em>"; !strings.Contains(page, want) {
		t.Errorf("the page lacks %q", want)
	}
}

func TestLimitsOfMarkdown(t *testing.T) {
	repeat := strings.Repeat
	long := "[a]: https://example.org/" + repeat("x", 1<<20) + "\n\n"
	stairs := func(depth int) (list string) {
		for i := range depth {
			list += repeat("  ", i) + "* a\n"
		}
		return list
	}
	for i, c := range []struct{ text, want string }{
		{repeat("|a", 3000) + "\n" + repeat("|-", 3000) + "\n" + repeat("|\n", 30_000), "over 500,000 cells"},
		{long + repeat("[a]\n\n", 50_000), "links take over 32 MiB"},
		{long + repeat("![a]\n\n", 50_000), "links take over 32 MiB"},
		{repeat("[a](", 10_000), "over 2,000 marks"},
		{repeat("*a_\n", 100_000), "over 2,000 marks"},
		{"# a**b" + repeat("c* ", 100_000), "over 2,000 marks"},
		{repeat("[a]: x\n", 100_000), "over 5,000 lines"},
		{repeat("> ", 100_000), "nested over the limit of 100"},
		{repeat("1. - ", 100_000), "nested over the limit of 100"},
		{repeat("[^a]: ", 100_000), "nested over the limit of 100"},
		{stairs(1000), "nested over the limit of 100"},

		{stairs(100), ""},
		{repeat("> ", 100) + "1984 was a year", ""},
		{repeat("*a* ", 1000), ""},
		{"| a |\n|-|\n" + repeat("| *a* `b` |\n", 6000), ""},
		{repeat("[a]: x\n", 5000), ""},
	} {
		_, problems := buildPage(t, c.text)
		if len(problems) != min(len(c.want), 1) || c.want != "" && !strings.Contains(problems[0].Message, c.want) {
			t.Errorf("case %d: got %d problems, want %q", i, len(problems), c.want)
		}
	}
}
