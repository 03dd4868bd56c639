// What passes between the extension and its webviews: models go in, actions come out.
import type { Location } from 'vscode-languageclient';
import type { Row, Segment, Sequent, State } from './protocol';

export interface Models {
  sequent: {
    /** Says why there is nothing to show. */
    notice?: string;
    at?: { uri: string; place: string; sequent: Sequent | null; holes: Sequent[]; problems: Problem[] };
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
  derivation: { title: string; html: string; lifts: boolean };
  comparison: { title: string; rows: Row[] };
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
  | { do: 'traceAgain' }
  | { do: 'showLifts'; lifts: boolean };
