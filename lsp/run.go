package lsp

import "github.com/lvtau/lvtau/analysis"

type result struct {
	Status     string `json:"status"`
	Value      string `json:"value,omitempty"`
	CoConstant string `json:"coconstant,omitempty"`
	Store      string `json:"store"`
	Type       string `json:"type,omitempty"`
	Message    string `json:"message,omitempty"`
	Beta       int64  `json:"beta"`
	Steps      int64  `json:"steps"`
	Passed     *bool  `json:"passed,omitzero"`
}

type row struct {
	Strategy analysis.Strategy `json:"strategy"`
	*result
}

func resultOf(r analysis.Result) *result {
	return &result{r.Status, r.Value, r.CoConstant, r.Store, r.Type, r.Message, r.Beta, r.Steps, r.Passed}
}

func run(j *job) (*reply, error) {
	d, err := j.directive(nil)
	if err != nil {
		return nil, err
	}
	o := j.options(j.settings.MaxSteps)
	o.Store = true
	r := j.file.Run(j.ctx, d, o)
	if j.ctx.Err() == nil && r.Limit == "" { // the hint's smaller budget may not have reached it
		j.server.results.put(j.file.Path(), j.keyOf(j.file, d), r)
		j.server.announceResults()
	}
	return &reply{Text: describe(r, "maxSteps"), result: resultOf(r)}, nil
}

func compare(j *job) (*reply, error) {
	comparison, err := j.comparison()
	if err != nil {
		return nil, err
	}
	out := &reply{Text: comparison.Text()}
	for _, r := range comparison.Rows {
		out.Rows = append(out.Rows, row{r.Strategy, resultOf(r.Result)})
	}
	return out, nil
}

func (j *job) comparison() (analysis.Comparison, error) {
	d, err := j.directive(analysis.CanCompare)
	if err != nil {
		return analysis.Comparison{}, err
	}
	return j.file.Compare(j.ctx, d, j.options(analysis.DefaultCompareSteps)), nil
}
