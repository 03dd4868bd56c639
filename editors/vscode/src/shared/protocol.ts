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

export interface At {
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

export type Strategy = 'need' | 'name' | 'value' | 'olt';

export interface Row {
  strategy: Strategy;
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
  notes?: string[];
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

export type Reading = 'source' | 'logic' | 'machine';

/** Which run a stepper follows, and how it is shown. */
export interface RunOptions {
  view: 'source' | 'machine';
  strategy: Strategy;
  hideDead: boolean;
}

export type Seek = 'nextBeta' | 'previousBeta' | 'end' | 'nextJump' | 'nextSecondEntry' | 'over' | 'reach' | 'parting';

export interface Move {
  step: number;
  event?: number;
  seek?: Seek;
  at?: At;
  against?: Strategy;
}

export type Rule = 'Beta' | 'Let' | 'Catch' | 'LookupAlpha' | 'LookupX' | 'Restore';

export interface Total {
  steps: number;
  events: number;
}

export interface State {
  step: number;
  event: number;
  first: number;
  total?: Total;
  beta: number;
  rule?: Rule;
  kind?: string;
  next?: string;
  account?: string;
  status?: 'answer' | 'stuck' | 'limit';
  value?: string;
  message?: string;
  command: Segment[];
  before?: Segment[];
  focus?: Segment[];
  context?: Segment[];
  location?: Location;
  waiting?: Binding[];
  store: Binding[];
  definitions?: Binding[];
  stale: boolean;
}

export interface Segment {
  text: string;
  marks?: string[];
  location?: Location;
  binding?: string;
}

export interface Binding {
  name: string;
  segments: Segment[];
  means?: Segment[];
  location?: Location;
  change?: 'added' | 'suspended' | 'updated' | 'restored' | 'copied';
  dead?: boolean;
  waiting?: Binding[];
}

export interface HistoryRow {
  index: number;
  step: number;
  kind?: string;
  account: string;
}

export interface Render {
  target: Target;
  view: View;
  format: 'html' | 'latex';
  reading?: Reading;
  strategy?: Strategy;
  width?: number;
  lifts?: boolean;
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
  'lvtau/step': [Move & RunOptions & { stepper: number }, State];
  'lvtau/history': [Omit<RunOptions, 'hideDead'> & { stepper: number; from: number; count: number }, { rows: HistoryRow[]; total?: Total }];
  'lvtau/render': [Render, { content: string; nodes?: { location: Location }[] }];
  'lvtau/abbreviations': [{ custom?: unknown }, Abbreviation[]];
}
