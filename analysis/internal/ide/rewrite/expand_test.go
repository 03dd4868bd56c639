package rewrite

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// grammar derives terms with all the sugar, and with the names that expansions
// like to use. The first alternative of each rule leads to an end.
var grammar = map[string][]string{
	"T": {"O", "O O", "O O O", "O λ N . T", "λ B B . T", "λ P : ⊥ . T", "let N = T in T", "let P = T in T", "let N : ⊥ = T in T",
		"catch α . O ( throw α T )", "catch _ . T", "O {- c -} O", "O -- c\n O"},
	"O":  {"N", "N", "2", "( T )", "( T , T )", "( T , {- c -} T , T )", "( @ 0 , T )", "[ ]", "[ T , T ]", "( μ β . ⟨ T ‖ β ⟩ )"},
	"B":  {"N", "P", "( N N : ⊥ )"},
	"P":  {"( N , N )", "( @ i , B' )", "( B' , B' , B' )"},
	"B'": {"N", "_", "P"},
	"N":  {"x", "k", "p", "n", "c", "f"},
}

func derive(r *rand.Rand, word string, depth int) string {
	alternatives, ok := grammar[word]
	if !ok {
		return word
	}
	if depth <= 0 && word != "N" {
		alternatives = alternatives[:1]
	}
	parts := strings.Split(alternatives[r.IntN(len(alternatives))], " ")
	for i, part := range parts {
		parts[i] = derive(r, part, depth-1)
	}
	return strings.Join(parts, " ")
}

func translate(t *testing.T, text string) (*syntax.Decl, core.Term) {
	t.Helper()
	d := syntax.Parse(text).Decls[0]
	info := scope.Resolve(d, func(key scope.Key) *scope.Entity {
		return &scope.Entity{Name: core.Name{Text: key.Text}, Kind: scope.Variable}
	})
	if d.Errors != nil || d.BeforeStray || info.Errors != nil {
		t.Fatalf("%s: %v %v", text, d.Errors, info.Errors)
	}
	return d, info.Desugarer().Term(d.Form().(*syntax.Def).Body)
}

// An expansion keeps the core phrase and the comments, and a deep one leaves no sugar.
func TestExpansionsKeepTheirMeaning(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 150 {
		text := "def t = " + derive(r, "T", 5)
		d, want := translate(t, text)
		check := func(n syntax.Node, deep bool) *syntax.Decl {
			after := text[:n.Span().Start] + Expand(d, n, NewSupply(d, false), Options{Deep: deep}) + text[n.Span().End:]
			e, got := translate(t, after)
			if !core.Equal(got, want) || len(e.Comments) != len(d.Comments) {
				t.Fatalf("%s\nbecomes\n%s", text, after)
			}
			return e
		}
		eachSugar(d, func(n syntax.Node) { check(n, false) })
		eachSugar(check(d.Form().(*syntax.Def).Body, true), func(n syntax.Node) { t.Errorf("%s keeps a %s", text, Sugar(n)) })
	}
}

func eachSugar(d *syntax.Decl, each func(syntax.Node)) {
	syntax.Inspect(d.Form(), func(n syntax.Node) bool {
		if Sugar(n) != "" {
			each(n)
		}
		_, isFormula := n.(*syntax.Instance)
		return !isFormula
	})
}
