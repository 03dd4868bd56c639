package check

import (
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Inference itself is tested through package analysis, on marked files.

func TestADisagreementWithTheKernelIsAnError(t *testing.T) {
	d := syntax.Parse("def id = λx. x").Decls[0]
	c := run(d, scope.Resolve(d, func(scope.Key) *scope.Entity { return nil }), Options{}, reading{})
	if len(c.Errors) > 0 || c.Derivation == nil {
		t.Fatalf("id is refused: %v", c.Errors)
	}
	_, accepted := c.verify(d.Form().(*syntax.Def).Body, types.Numerals, c.Derivation)
	if accepted != nil || len(c.Errors) != 1 || c.Errors[0].Code != source.Internal || !strings.Contains(c.Errors[0].Message, "kernel") {
		t.Errorf("as a numeral, id gives %v", c.Errors)
	}
}
