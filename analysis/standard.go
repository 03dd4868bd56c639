package analysis

import (
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// standardHome returns the standard module that declares key, or "".
func standardHome(key scope.Key) string { return standardNames()[key] }

var standardNames = sync.OnceValue(func() map[scope.Key]string {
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
