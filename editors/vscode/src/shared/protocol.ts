// The server's own requests, as docs/protocol.md describes them.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  uri: string;
  range: Range;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

interface At {
  textDocument: { uri: string };
  position: Position;
}

/** LSP's code for a request about text that has since changed. */
export const contentModified = -32801;
/** LSP's code for a request that was cancelled. */
export const requestCancelled = -32800;

export interface Target {
  uri: string;
  position: Position;
  fingerprint?: string;
  quiet?: boolean;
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
  before?: string;
  after?: string;
}

export interface HoleAction {
  kind: 'prove' | 'refine';
  label: string;
  title: string;
  edits?: TextEdit[];
  command?: { command: string; arguments: [Target] };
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
  'lvtau/sequent': [At, { version: number; sequent: Sequent | null; holes: Sequent[] }];
  'lvtau/holeActions': [At, { version: number; actions: HoleAction[] }];
  'lvtau/step': [Move & { stepper: number; hideDead: boolean }, State];
  'lvtau/render': [{ target: Target; view: View; format: 'html' | 'latex'; lifts?: boolean }, { content: string }];
  'lvtau/abbreviations': [{ custom?: unknown }, Abbreviation[]];
}
