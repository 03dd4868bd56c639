package analysis

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

// TestRenameLeavesNoUseBehind renames lib.lvt's `first` beside a damaged user.lvt.
// The rename must take the use marked with ‸, or be refused with its place.
func TestRenameLeavesNoUseBehind(t *testing.T) {
	for _, user := range []string{
		"import \"lib.lvt\";\n#check ‸first",
		"import \"lib.lvt\n#check ‸first",
		"import lib.lvt\n#check ‸first",
		"imprt \"lib.lvt\"\n#check ‸first",
		"import \"lbi.lvt\"\n#check ‸first",
		"import \"broken.lvt\"\n#check ‸first",
		"import \"cycle.lvt\"\n#check ‸first",
		"{- import \"lib.lvt\"\n#check ‸first",
		"import \"lib.lvt\"\n{- a note\n#check ‸first",
		"import \"lib.lvt\"\n{-- #check ‸first",
		"import \"lib.lvt\"\n#check \" ‸first",
		"import \"lib.lvt\"\nimport \"other.lvt\"\n#check ‸first",
		"#check ‸first\nimport \"lib.lvt\"",
		"import \"lib.lvt\"\ndef g = λx ‸first x",
		"import \"lib.lvt\"\ndef g = λx. x ) ‸first",
		"import \"lib.lvt\"\n#chek ‸first",
	} {
		before, after, _ := strings.Cut(user, "‸")
		edits, err := renameFirst(t, before+after)
		line, column := fileOf(t, before+after).Position(len(before))
		taken := slices.ContainsFunc(edits, func(e Edit) bool { return e.Span.Start == len(before) })
		if !taken && (err == nil || !strings.Contains(err.Error(), fmt.Sprintf("user.lvt:%d:%d", line, column))) {
			t.Errorf("%q: got %v, %v", user, edits, err)
		}
	}
}

func TestRenameIgnoresErrorsThatHideNoUse(t *testing.T) {
	for _, user := range []string{
		"#check first",
		"def first = λx. (",
		"import \"other.lvt\"\n#check first (",
		"import \"lib.lvt\"\n#check second ( -- first",
		"#fail #check first\nimport \"lib.lvt\"",
	} {
		if edits, err := renameFirst(t, user); err != nil || edits != nil {
			t.Errorf("%q: got %v, %v", user, edits, err)
		}
	}
}

// renameFirst returns the edits to user.lvt.
func renameFirst(t *testing.T, user string) ([]Edit, error) {
	files := mapFS{
		"lib.lvt": "def first = λx. x", "other.lvt": "def first = λx. x", "user.lvt": user,
		"broken.lvt": "import \"lib.lvt", "cycle.lvt": "import \"lib.lvt\" import \"user.lvt\"",
	}
	w := NewWorkspace(files)
	changes, err := w.Snapshot().Rename(t.Context(), fileIn(t, w, "lib.lvt"), 4, "fresh", func() []string { return slices.Sorted(maps.Keys(files)) })
	for _, c := range changes {
		if c.File.Path() == "user.lvt" {
			return c.Edits, err
		}
	}
	return nil, err
}
