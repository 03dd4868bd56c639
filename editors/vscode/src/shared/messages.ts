// What passes between a panel's controller and its page: models go in, actions come out.
import type { HoleAction, Location, Range, Row, Segment, Sequent, State } from './protocol';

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
    /** The command of the step before. */
    previous?: Segment[];
    hideDead: boolean;
    busy: boolean;
    failure?: string;
  };
  derivation: { title: string; html: string; lifts: boolean; stale?: string };
  comparison: { title: string; rows: Row[]; stale?: string };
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

export type Direction = 'start' | 'previousBeta' | 'back' | 'forward' | 'nextBeta' | 'end';

export type Action =
  | { do: 'load' }
  | { do: 'copy'; text: string }
  | { do: 'reveal'; location: Location }
  | { do: 'export' }
  | { do: 'move'; to: Direction | number }
  | { do: 'toggleDead' }
  | { do: 'again' }
  | { do: 'fill'; offer: Offer; index: number }
  | { do: 'showLifts'; lifts: boolean };
