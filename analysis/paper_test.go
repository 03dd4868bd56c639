package analysis

import (
	"go/ast"
	"go/parser"
	"go/token"
	gotypes "go/types"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestPaperMap checks each link [`Name`](file.go) of docs/paper.md.
func TestPaperMap(t *testing.T) {
	page, err := os.ReadFile("../docs/paper.md")
	if err != nil {
		t.Fatal(err)
	}
	links := regexp.MustCompile("\\[`([\\w.]+)`\\]\\(([^)]+\\.go)\\)").FindAllStringSubmatch(string(page), -1)
	if all := strings.Count(string(page), ".go)"); all == 0 || len(links) != all {
		t.Errorf("only %d of the %d links to code name a declaration", len(links), all)
	}
	for _, link := range links {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("../docs", link[2]), nil, parser.SkipObjectResolution)
		if err != nil {
			t.Error(err)
		} else if !slices.Contains(goDeclarations(file), link[1]) {
			t.Errorf("%s does not declare %s", link[2], link[1])
		}
	}
}

// goDeclarations lists the top-level names of a file, a method as Type.Method.
func goDeclarations(file *ast.File) (names []string) {
	ast.Inspect(file, func(n ast.Node) bool {
		switch d := n.(type) {
		case *ast.FuncDecl:
			name := d.Name.Name
			if d.Recv != nil {
				name = strings.TrimPrefix(gotypes.ExprString(d.Recv.List[0].Type), "*") + "." + name
			}
			names = append(names, name)
			return false
		case *ast.TypeSpec:
			names = append(names, d.Name.Name)
		case *ast.ValueSpec:
			for _, name := range d.Names {
				names = append(names, name.Name)
			}
		}
		return true
	})
	return names
}
