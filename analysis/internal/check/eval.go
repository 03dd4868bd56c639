package check

import (
	"errors"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/lvtau/lvtau/analysis/internal/data"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// evalSubject infers the type of the term of an #eval. There tp is the context
// that reads the value, so it expects that same type.
func (c *checker) evalSubject(e syntax.Expr) (*types.Type, *kernel.Derivation) {
	if !slices.Contains(c.info.Uses, scope.Use{Key: scope.Top.Key()}) {
		return c.principal(e, false)
	}
	return c.top(), c.term(e, want{t: c.top()})
}

// requireData reports an #eval whose result could not be printed.
func (c *checker) requireData(f *syntax.Directive) {
	if c.Type == nil || len(c.Errors) > 0 { // a closure has no type, and scope has refused it
		return
	}
	switch _, err := data.Of(c.Type); {
	case errors.Is(err, data.ErrTooLarge):
		c.errorf(f.Subject.Span(), source.Limit, "the type of this term has too many parts for `#eval`\nThe limit is %s.", humanize.Comma(data.MaxParts))
	case err != nil:
		suggestNormalize(f, c.errorf(f.Subject.Span(), source.Mismatch, "`#eval` prints data, but this has the type `%s`\n"+
			"Data are numbers, booleans, constants, tuples, sums and lists. `#normalize` prints any term as a λ-term.", c.printer(f.Subject.Span()).Print(c.Type)))
	}
}

// refuseUntypedEval reports an #eval that has no type to go by.
func (c *checker) refuseUntypedEval(f *syntax.Directive) {
	suggestNormalize(f, c.errorf(keywordOf(f), source.Category, "`#eval` reads a result by its type, and an `#untyped` file has no types\n"+
		"`#normalize` prints any term as a λ-term."))
}

func suggestNormalize(f *syntax.Directive, err *Error) {
	if f.Expected == nil { // a pattern is no term
		err.Fix = &source.Fix{Title: "Use #normalize", Span: keywordOf(f), Text: syntax.Normalize.String()}
	}
}

func keywordOf(f *syntax.Directive) source.Span {
	return source.Span{Start: f.Span().Start, End: f.Span().Start + len(f.Verb.String())}
}
