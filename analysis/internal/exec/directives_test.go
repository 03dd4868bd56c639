package exec

import (
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

func TestEachVerbIsImplemented(t *testing.T) {
	for verb, row := range implementations {
		if (row.run == nil) == (row.evaluate == nil) || (row.closure == nil) != (row.answer == nil) {
			t.Errorf("%s needs either run or evaluate, and both or neither of closure and answer", workspace.Verb(verb))
		}
	}
}
