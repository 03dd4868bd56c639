// The server's own requests, as docs/protocol.md describes them.
import type { Location, Position, Range, TextDocumentPositionParams } from 'vscode-languageclient';

export interface Target {
  uri: string;
  position: Position;
  fingerprint?: string;
}

export type View = 'trace' | 'compare' | 'derivation';

export interface Reply {
  view: View | 'run';
  target: Target;
  title: string;
  stepper?: number;
  rows?: Row[];
}

export interface Row {
  strategy: 'need' | 'name' | 'value' | 'olt';
  status: string;
  value?: string;
  coconstant?: string;
  message?: string;
  beta: number;
  steps: number;
  passed?: boolean;
}

export interface Sequent {
  range: Range;
  level: string;
  category: string;
  rule: string;
  context: { name: string; type: string }[];
  phrase: string;
  type: string;
  expected?: string;
  cut?: string;
  meaning?: string;
  binds?: string;
  doc?: string;
  hole: boolean;
  text: string;
}

export interface Move {
  step: number;
  seek?: 'nextBeta' | 'previousBeta' | 'end';
}

export type Rule = 'Beta' | 'Let' | 'Catch' | 'LookupAlpha' | 'LookupX' | 'Restore';

export interface State {
  step: number;
  beta: number;
  rule?: Rule;
  next?: Rule;
  account?: string;
  status?: 'answer' | 'stuck' | 'limit';
  message?: string;
  command: Segment[];
  location?: Location;
  waiting?: Binding[];
  store: Binding[];
  stale: boolean;
}

export interface Segment {
  text: string;
  marks?: string[];
  location?: Location;
}

export interface Binding {
  name: string;
  segments: Segment[];
  change?: 'added' | 'suspended' | 'updated' | 'restored' | 'copied';
  dead?: boolean;
  waiting?: Binding[];
}

export interface Abbreviation {
  name: string;
  symbol: string;
}

/** The parameters and the reply of each request. */
export interface Requests {
  'workspace/executeCommand': [{ command: string; arguments: [Target] }, Reply];
  'lvtau/sequent': [TextDocumentPositionParams, { sequent: Sequent | null; holes: Sequent[] }];
  'lvtau/step': [Move & { stepper: number; hideDead: boolean }, State];
  'lvtau/render': [{ target: Target; view: View; format: 'html' | 'latex'; lifts?: boolean }, { content: string }];
  'lvtau/abbreviations': [Record<string, never>, Abbreviation[]];
}
