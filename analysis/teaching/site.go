package teaching

import (
	"context"

	"github.com/lvtau/lvtau/analysis"
	"github.com/lvtau/lvtau/analysis/internal/site"
)

// SiteOptions name the Paths of the files to publish, and the Folders that they
// were found in. The other fields are the flags of lvtau doc.
type SiteOptions = site.Options

// DefaultSiteSteps is the limit on each directive, where SiteOptions leave MaxSteps at zero.
const DefaultSiteSteps = site.DefaultMaxSteps

// A Problem is an error or a warning in a file.
type Problem struct {
	File       *analysis.File
	Diagnostic analysis.Diagnostic
}

// Site returns the files of a static site by their paths, which have slashes, and
// writes nothing. There are no files if one of the problems is an error.
func Site(ctx context.Context, o SiteOptions) (files map[string][]byte, problems []Problem, err error) {
	files, found, err := site.Build(ctx, o)
	for _, p := range found {
		problems = append(problems, Problem{(*analysis.File)(p.File), public(p.Diagnostic)})
	}
	return files, problems, err
}
