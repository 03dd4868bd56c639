// The stepper counts events in the source view, and the steps of Figure 1 in the machine view.
import type { Direction } from '../messages';
import type { Move, RunOptions, State } from '../protocol';

type View = RunOptions['view'];

export function indexOf({ step, event }: State, view: View): number {
  return view === 'source' ? event : step;
}

export function toIndex(index: number, view: View): Move {
  const whole = Math.max(index, 0);
  return view === 'source' ? { step: 0, event: whole } : { step: whole };
}

export function toward(direction: Direction, state: State, view: View): Move {
  switch (direction) {
    case 'start':
      return { step: 0 };
    case 'back':
      return toIndex(indexOf(state, view) - 1, view);
    case 'forward':
      return toIndex(indexOf(state, view) + 1, view);
    case 'previousBeta':
      // The Beta of the event on show is not the previous one.
      return { step: view === 'source' ? Math.min(state.first, state.step) : state.step, seek: direction };
    case 'nextBeta':
    case 'end':
    case 'over':
    case 'nextJump':
    case 'nextSecondEntry':
    case 'reach':
      return { step: state.step, seek: direction };
  }
}
