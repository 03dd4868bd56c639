package exec

import (
	"errors"
	"fmt"
	"math"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/pause"
)

// A Seek is a search from a step. One for a Beta stops just after that rule, or
// else at an end of the run. The later ones stay where they are if they find nothing.
type Seek string

// The searches.
const (
	SeekNextBeta     Seek = "nextBeta"
	SeekPreviousBeta Seek = "previousBeta"
	SeekEnd          Seek = "end"

	SeekNextJump        Seek = "nextJump"
	SeekNextSecondEntry Seek = "nextSecondEntry"
	SeekOver            Seek = "over"    // until what the next event starts has its value
	SeekReach           Seek = "reach"   // until the phrase at Move.Offset is evaluated
	SeekParting         Seek = "parting" // to the first event that differs under Move.Against
)

// A search is a move under way.
type search struct {
	*Stepper
	*steppedRun
	*budget
	Move
}

// seek carries out the move, and returns what the user should know of its outcome.
func (s search) seek() (outcome string, err error) {
	switch s.Seek {
	case "":
		s.start()
	case SeekEnd:
		s.Timeline.Go(math.MaxInt64, s.spent)
	case SeekNextBeta:
		if from, ok := s.start(); ok {
			s.Find(func(m *machine.Moment) bool { return m.LastBeta > from }, s.spent)
		}
	case SeekPreviousBeta:
		s.previousBeta()
	case SeekNextJump:
		return s.next("No jump follows.", func(m *machine.Moment) bool { return m.Event.Done && m.Event.Kind == machine.Jump }), nil
	case SeekNextSecondEntry:
		return s.next("No second entry follows.", func(m *machine.Moment) bool {
			return m.Event.Done && (m.Event.Kind == machine.SecondEntry || m.Event.Kind == machine.Overwrite)
		}), nil
	case SeekOver:
		s.over()
	case SeekReach:
		site, ok := s.siteAt(s.Path, s.Offset)
		if !ok {
			s.start()
			return "The cursor is on no function, call or jump that this run uses.", nil
		}
		return s.next("The rest of the run does not reach that phrase.", func(m *machine.Moment) bool { return m.Reaches(site) }), nil
	case SeekParting:
		return s.parting()
	default:
		return "", fmt.Errorf("a stepper cannot seek %q: it knows %s, %s, %s, %s, %s, %s, %s and %s", s.Seek,
			SeekNextBeta, SeekPreviousBeta, SeekEnd, SeekNextJump, SeekNextSecondEntry, SeekOver, SeekReach, SeekParting)
	}
	return "", nil
}

// cancelled ends the way back from a search, which must not pause halfway.
func (s search) cancelled(*machine.Moment) bool {
	pause.Yield()
	return s.ctx.Err() != nil
}

// start goes to the place of the move, and returns its step.
func (s search) start() (step int64, ok bool) {
	if s.Event > 0 {
		ok = s.GoToEvent(s.Event, s.spent)
	} else if ok = s.Timeline.Go(max(s.Step, 0), s.spent); ok && s.View == ViewSource {
		s.Find(endsEvent, never)
	}
	return s.Now().Steps, ok
}

func (s search) previousBeta() {
	from := s.Step
	if s.Event > 0 || s.View == ViewSource { // a Beta of this event would lead back here
		s.start()
		from = s.Now().Event.First
	}
	if s.Timeline.Go(max(from-1, 0), s.spent) {
		s.Timeline.Go(s.Now().LastBeta, s.spent)
	}
}

// next goes to the first later state that is wanted. If the run ends first, it
// goes back and returns none.
func (s search) next(none string, wanted func(*machine.Moment) bool) string {
	from, ok := s.start()
	later := func(m *machine.Moment) bool { return m.Steps > from && wanted(m) }
	if !ok || !s.Find(later, s.spent) || later(s.Now()) || s.Now().TooBig {
		return ""
	}
	s.Timeline.Go(from, s.cancelled)
	return none
}

func (s search) over() {
	if _, ok := s.start(); !ok {
		return
	}
	s.Find(endsEvent, never)
	from, extent := s.Now().Steps, machine.NewExtent(s.Now().Machine)
	over := false
	s.Find(func(m *machine.Moment) bool {
		over = m.Steps > from && extent.Ended(m.Machine)
		return over
	}, s.spent)
	if over {
		s.GoToEvent(extent.End, s.cancelled)
	}
}

// parting runs the two strategies side by side. It starts after the events on which
// they are known to agree, wherever the move does.
func (s search) parting() (string, error) {
	if s.Against == "" {
		return "", errors.New("the seek `parting` needs a strategy to compare against")
	}
	other, err := s.run(s.ctx, s.Against)
	if err != nil {
		return "", err
	}
	pair := [2]Strategy{s.strategy, other.strategy}
	for n := s.agreed[pair] + 1; other != s.steppedRun; n++ {
		if !s.GoToEvent(n, s.spent) || !other.GoToEvent(n, s.spent) || s.Now().TooBig || other.Now().TooBig {
			return "", nil
		}
		mine, its := s.Now(), other.Now()
		if mine.Event.N < n && its.Event.N < n {
			break
		}
		if mine.Event.N < n {
			return fmt.Sprintf("%s, the run goes on: %s", byStrategy(s.Against), other.reading.Account(its.Machine)), nil
		}
		if its.Event.N < n || !mine.Event.Agrees(its.Event) {
			return parting(s.Against, its.Event.N < n, other.reading.Account(its.Machine)), nil
		}
		s.agreed[pair] = n
	}
	s.start()
	return "The two strategies take the same events.", nil
}

// siteAt returns the innermost λ or μ of the program that was written around a place.
func (s *Stepper) siteAt(path string, offset int) (best core.Site, found bool) {
	core.Replace(s.closure.Closure, func(p core.Phrase) core.Phrase {
		t, _ := p.(core.Term)
		site := core.OriginOf(t).Site
		at, ok := s.program.Location(site)
		if ok && at.File.Path() == path && at.Span.Start <= offset && offset <= at.Span.End && (!found || site.End-site.Start < best.End-best.Start) {
			best, found = site, true
		}
		return nil
	})
	return best, found
}
