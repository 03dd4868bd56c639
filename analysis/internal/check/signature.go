package check

import (
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

func (c *checker) atoms(f *syntax.Atoms) {
	for _, h := range f.Heads {
		c.info.Of(h.Name).Symbol = types.NewSymbol(h.Name.Text, types.Sort(len(h.Params)))
		c.individuals(h.Params)
	}
}

func (c *checker) symbols(f *syntax.Symbols) {
	for _, h := range f.Heads {
		c.info.Of(h.Name).Symbol = types.NewFunction(h.Name.Text, len(h.Params))
		c.individuals(h.Params)
	}
}

func (c *checker) constants(f *syntax.Constants) {
	t := c.formula(f.Type)
	if !f.Co && !t.HasInvalid() && !c.Expose(t).IsAtomic() {
		p := c.printer(f.Span())
		c.errorf(f.Type.Span(), source.ConstantType, "expected an atomic type for a constant, found `%s`%s\n"+
			"The values of any other type are λs, so a constant there could get stuck. Use `def`, or take it as an argument.", p.Print(t), computed(p, t))
		t = types.Invalid
	}
	for _, name := range f.Names {
		c.info.Of(name).Type = t
	}
}

func (c *checker) abbreviation(f *syntax.Abbreviation) {
	if f.Head == nil {
		return
	}
	params := c.enter(f.Head.Params)
	body := c.formula(f.Body)
	sorts := make([]types.Sort, len(params))
	for i, p := range params {
		sorts[i] = p.sort
	}
	// Without a symbol, its uses are invalid, whatever arguments they have.
	if !body.HasInvalid() && !c.partial {
		c.info.Of(f.Head.Name).Symbol = types.NewAbbreviation(f.Head.Name.Text, sorts, body)
	}
}
