package analysis

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

// TestMachineCases compares each strategy with an independent implementation.
func TestMachineCases(t *testing.T) {
	data, err := os.ReadFile("../testdata/cases/machine.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	type outcome struct {
		Status, Value, CoConstant string
		Beta                      int64
	}
	compared := 0
	for line := range strings.Lines(string(data)) {
		var c struct {
			ID, Source             string
			Need, Name, Value, OLT *outcome
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		f := fileOf(t, c.Source)
		rows := f.Compare(t.Context(), f.Directives()[0], Options{MaxSteps: 5000}).Rows
		for i, want := range []*outcome{c.Need, c.Name, c.Value, c.OLT} {
			r := rows[i]
			got := outcome{r.Status, r.Value, r.CoConstant, r.Beta}
			if r.Status == StatusLimit {
				got.Beta = 0
			}
			if want == nil {
				continue
			}
			if compared++; got != *want {
				t.Errorf("%s by %s: got %+v, want %+v", c.ID, r.Strategy, got, *want)
			}
		}
	}
	if compared != 712 {
		t.Errorf("compared %d outcomes, want 712", compared)
	}
}
