//go:build cgo

package grammar

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	sitter "github.com/smacker/go-tree-sitter"
)

var (
	corpusHeader = regexp.MustCompile(`(?m)^===+\n(.*)\n===+\n`)
	corpusRule   = regexp.MustCompile(`(?m)^---+\n`)
	fieldName    = regexp.MustCompile(`\w+: `)
)

type example struct {
	title, text, want string
	root              *sitter.Node
}

// corpus parses the examples that `tree-sitter test` runs.
func corpus(t *testing.T) (examples []example) {
	paths, _ := filepath.Glob("../test/corpus/*.txt")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		titles := corpusHeader.FindAllStringSubmatch(string(data), -1)
		for i, body := range corpusHeader.Split(string(data), -1)[1:] {
			parts := corpusRule.Split(body, 2)
			root, err := sitter.ParseCtx(context.Background(), []byte(parts[0]), Language())
			if err != nil {
				t.Fatal(err)
			}
			examples = append(examples, example{titles[i][1], parts[0], strings.Join(strings.Fields(parts[1]), " "), root})
		}
	}
	if len(examples) == 0 {
		t.Fatal("the corpus is empty")
	}
	return examples
}

func TestCorpus(t *testing.T) {
	for _, e := range corpus(t) {
		if got := fieldName.ReplaceAllString(e.root.String(), ""); got != e.want {
			t.Errorf("%s:\n got %s\nwant %s", e.title, got, e.want)
		}
	}
}

// Every token but a name is highlighted, and none by two patterns.
func TestHighlights(t *testing.T) {
	text, err := os.ReadFile("../queries/highlights.scm")
	if err != nil {
		t.Fatal(err)
	}
	query, err := sitter.NewQuery(text, Language())
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range corpus(t) {
		patterns := map[uint32]int{} // by the start of the token
		cursor := sitter.NewQueryCursor()
		cursor.Exec(query, e.root)
		for match, ok := cursor.NextMatch(); ok; match, ok = cursor.NextMatch() {
			patterns[match.Captures[0].Node.StartByte()]++
		}
		var check func(n *sitter.Node)
		check = func(n *sitter.Node) {
			for i := range int(n.ChildCount()) {
				check(n.Child(i))
			}
			if count := patterns[n.StartByte()]; n.ChildCount() == 0 && (count > 1 || count == 0 && n.Type() != "name") {
				t.Errorf("%s: %d patterns match %q", e.title, count, n.Content([]byte(e.text)))
			}
		}
		check(e.root)
	}
}
