package workspace

import (
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// StandardHome returns the standard module that declares key, or "".
func StandardHome(key scope.Key) string { return StandardNames()[key] }

// StandardNames gives the module of each name of the standard library.
var StandardNames = sync.OnceValue(func() map[scope.Key]string {
	homes := map[scope.Key]string{}
	for _, module := range std.Modules() {
		text, _ := std.Source(module)
		for _, d := range syntax.Parse(text).Decls {
			for _, name := range scope.Resolve(d, func(scope.Key) *scope.Entity { return nil }).Declared {
				homes[name.Entity.Key()] = module
			}
		}
	}
	return homes
})
