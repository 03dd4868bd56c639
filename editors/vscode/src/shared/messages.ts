// What passes between a panel's controller and its page: models go in, actions come out.
import type { HistoryRow, HoleAction, Location, Range, Reading, Row, RunOptions, Segment, Sequent, State, Strategy, Total } from './protocol';

export interface Models {
  sequent: {
    /** Says why there is nothing to show. */
    notice?: string;
    at?: { uri: string; place: string; sequent: Sequent | null; holes: Sequent[]; problems: Problem[] };
    /** What can be done with the hole at the cursor, or else with the first. */
    offer?: Offer;
  };
  stepper: {
    title: string;
    state: State;
    /** The command of the step before, or the term before the event. */
    previous?: Segment[];
    options: RunOptions;
    history?: HistoryRow[];
    total?: Total;
    busy: boolean;
    failure?: string;
  };
  derivation: { title: string; html: string; nodes: Location[]; reading: Reading; lifts: boolean; stale?: string };
  comparison: { title: string; rows: Row[]; stale?: string };
}

/** How a derivation is drawn. The width is in columns. */
export interface Drawing {
  reading: Reading;
  lifts: boolean;
  width: number;
}

export interface Offer {
  uri: string;
  version: number;
  hole: Range;
  actions: HoleAction[];
}

export type Kind = keyof Models;

export interface Problem {
  severity: string;
  message: string;
}

export type Direction = 'start' | 'previousBeta' | 'back' | 'forward' | 'nextBeta' | 'end' | 'over' | 'nextJump' | 'nextSecondEntry' | 'reach';

export type Action =
  | { do: 'load' }
  | { do: 'copy'; text: string }
  | { do: 'reveal'; location: Location }
  | { do: 'export' }
  | { do: 'move'; to: Direction | number }
  | { do: 'part'; against: Strategy }
  | { do: 'toggleDead' }
  | { do: 'showRun'; view: RunOptions['view'] }
  | { do: 'follow'; strategy: Strategy }
  | { do: 'browse'; around: number }
  | { do: 'again' }
  | { do: 'fill'; offer: Offer; index: number }
  | { do: 'point'; location?: Location }
  | { do: 'drawWith'; choices: Partial<Drawing> };
