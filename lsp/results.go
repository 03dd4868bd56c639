package lsp

import (
	"context"
	"fmt"
	"maps"
	"sync"
	"time"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis"
)

// results holds what the directives gave on the budget for hints. A result is
// good for as long as its directive and all that it uses stay the same.
type results struct {
	turn chan struct{} // held during a run, so that hints take one core at most

	mu     sync.Mutex
	byPath map[string]map[resultKey]analysis.Result
	news   bool // a result has not been announced
	failed bool // a failed test has not been announced
}

type resultKey struct {
	directive     analysis.Key
	steps, memory budget
}

// announceEvery keeps slow directives from holding back quick ones. It grows
// with their number, as the cost of an announcement does.
func announceEvery(directives int) time.Duration {
	return 250*time.Millisecond + time.Duration(directives)*50*time.Microsecond
}

func isTest(d analysis.Directive) bool { return d.Expected != analysis.Span{} }

func (r *request) keyOf(f *file, d analysis.Directive) resultKey {
	return resultKey{f.Key(d), r.settings.Hints.MaxSteps, r.settings.MaxMemory}
}

func (rs *results) get(path string, key resultKey) (analysis.Result, bool) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	result, ok := rs.byPath[path][key]
	return result, ok
}

func (rs *results) put(path string, key resultKey, result analysis.Result) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	if rs.byPath[path] == nil {
		rs.byPath[path] = map[resultKey]analysis.Result{}
	}
	rs.byPath[path][key] = result
	rs.news = true
	rs.failed = rs.failed || result.Passed != nil && !*result.Passed
}

// result runs a directive if need be. It has none if the directive has an
// error, or if ctx ends first.
func (r *request) result(ctx context.Context, f *file, d analysis.Directive) (analysis.Result, bool) {
	if !f.Runnable(d) {
		return analysis.Result{}, false
	}
	rs, key := &r.server.results, r.keyOf(f, d)
	if result, ok := rs.get(f.Path(), key); ok || ctx.Err() != nil {
		return result, ok
	}
	select {
	case rs.turn <- struct{}{}:
		defer func() { <-rs.turn }()
	case <-ctx.Done():
		return analysis.Result{}, false
	}
	if result, ok := rs.get(f.Path(), key); ok {
		return result, true
	}
	result := f.Run(ctx, d, r.settings.options(key.steps))
	if ctx.Err() != nil {
		return analysis.Result{}, false
	}
	rs.put(f.Path(), key, result)
	return result, true
}

// maxFailures bounds a list that is sent again at each keystroke.
const maxFailures = 10_000

// failures are the diagnostics of those of the directives that are known to fail.
func (r *request) failures(f *file, directives []analysis.Directive) []analysis.Diagnostic {
	var failures []analysis.Diagnostic
	for _, d := range directives {
		if !isTest(d) || !f.Runnable(d) {
			continue
		}
		result, _ := r.server.results.get(f.Path(), r.keyOf(f, d))
		failure, failed := f.Failure(d, result)
		if !failed {
			continue
		}
		if len(failures) == maxFailures {
			failure.Message += fmt.Sprintf("\nOver %s fail, and later ones are not marked. `lvtau run` lists them all.", english.Plural(maxFailures, "test", ""))
			return append(failures, failure)
		}
		failures = append(failures, failure)
	}
	return failures
}

// runDirectives runs those of the open documents, once diagnostics are out.
func (s *server) runDirectives() {
	s.follow(s.life, func(v *view) {
		if v.awaitDiagnostics(v.fresh) != nil {
			return
		}
		defer s.announceResults()
		r, announced := s.newRequest(v), time.Now()
		live := map[resultKey]bool{}
		for _, document := range v.byUrgency() {
			f, err := r.openPath(v.fresh, document.path)
			if err != nil {
				return
			}
			directives := f.directives()
			for _, d := range directives {
				if v.fresh.Err() != nil {
					return
				}
				if !v.settings.Hints.Results && !isTest(d) {
					continue
				}
				_ = s.protect(func() error {
					if _, ok := r.result(v.fresh, f, d); ok {
						live[r.keyOf(f, d)] = true
					}
					return nil
				})
				if time.Since(announced) > announceEvery(len(directives)) {
					s.announceResults()
					announced = time.Now()
				}
			}
		}
		if v.fresh.Err() == nil {
			s.results.keep(live)
		}
	})
}

// keep forgets all other results.
func (rs *results) keep(live map[resultKey]bool) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	for path, results := range rs.byPath {
		maps.DeleteFunc(results, func(key resultKey, _ analysis.Result) bool { return !live[key] })
		if len(results) == 0 {
			delete(rs.byPath, path)
		}
	}
}

func (s *server) announceResults() {
	rs := &s.results
	rs.mu.Lock()
	news, failed := rs.news, rs.failed
	rs.news, rs.failed = false, false
	rs.mu.Unlock()
	if failed {
		s.update(func(*view) {}) // has the diagnostics looked at again
	}
	if news {
		s.refresh("inlayHint")
	}
}
