package analysis

import (
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/go/packages"
)

// TestAPI lists the package's exported names, with the fields and methods of
// its types. apidiff does not look inside an alias of an internal type, as the
// newer ones are; this does. No released line may go, and a new one is written down on purpose.
func TestAPI(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedTypes}, ".")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal(err)
	}
	now := features(loaded[0].Types)
	for _, line := range linesOf(t, "../testdata/released/api.txt") {
		if i := slices.Index(now, line); i < 0 {
			t.Errorf("the release had: %s", line)
		} else {
			now = slices.Delete(now, i, i+1)
		}
	}
	const added = "testdata/api.txt"
	if *update {
		if err := os.WriteFile(added, []byte(strings.Join(now, "")), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(strings.Join(linesOf(t, added), ""), strings.Join(now, "")); diff != "" {
		t.Errorf("%s (-listed +exported):\n%s", added, diff)
	}
}

func linesOf(t *testing.T, path string) []string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(strings.Lines(string(data)))
}

func features(p *types.Package) (lines []string) {
	add := func(name string, t types.Type) {
		if s, ok := t.(*types.Signature); ok {
			t = types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
		}
		lines = append(lines, fmt.Sprintf("%s %s\n", name, types.TypeString(t, func(q *types.Package) string {
			if strings.HasPrefix(q.Path(), p.Path()) {
				return ""
			}
			return q.Name()
		})))
	}
	for _, name := range p.Scope().Names() {
		switch o := p.Scope().Lookup(name); o := o.(type) {
		case *types.TypeName:
			if !o.Exported() {
				continue
			}
			if s, ok := o.Type().Underlying().(*types.Struct); ok {
				lines = append(lines, name+" struct\n")
				for f := range s.Fields() {
					if f.Exported() {
						add(name+"."+f.Name(), f.Type())
					}
				}
			} else {
				add(name, o.Type().Underlying())
			}
			for m := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
				if m.Obj().Exported() {
					add(name+"."+m.Obj().Name(), m.Type())
				}
			}
		default:
			if c, ok := o.(*types.Const); ok {
				name += " = " + c.Val().ExactString()
			}
			if o.Exported() {
				add(name, o.Type())
			}
		}
	}
	return lines
}

func unnamed(t *types.Tuple) *types.Tuple {
	var vars []*types.Var
	for v := range t.Variables() {
		vars = append(vars, types.NewParam(0, nil, "", v.Type()))
	}
	return types.NewTuple(vars...)
}
