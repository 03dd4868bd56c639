// What the panels need of an editor. VS Code is one host and the playground another, so this folder imports no package.
import type { Kind, Models, Problem } from './messages';
import type { Location, Position, Requests, TextEdit } from './protocol';

/** Positions count UTF-16 code units. */
export interface Host {
  /** Asks the server, which must know of every edit so far. A refusal has LSP's `code` and `message`. */
  request<M extends keyof Requests>(method: M, params: Requests[M][0], signal?: AbortSignal): Promise<Requests[M][1]>;
  /** The cursor of the program that last had the focus. */
  cursor(): Cursor | undefined;
  surface<K extends Kind>(kind: K): Surface<K>;
  /** Selects a place, with the cursor at its start, and gives its editor the focus. */
  reveal(location: Location): Promise<void>;
  /** Makes edits as one step of undo. It fails if the document is no longer at this version. */
  edit(uri: string, version: number, edits: TextEdit[]): Promise<void>;
  copy(text: string): Promise<void>;
  /** Hands a LaTeX document to the user. */
  openLaTeX(content: string): Promise<void>;
  /** Says why something that the user asked for has failed. */
  report(message: string): void;
}

export interface Cursor {
  uri: string;
  /** The file's name, to be shown. */
  name: string;
  position: Position;
  /** The diagnostics on the cursor's line, but for holes. */
  problems: Problem[];
}

/** The place on screen of one panel. */
export interface Surface<K extends Kind> {
  readonly visible: boolean;
  show(options: { focus: boolean }): void;
  /** Passes a model to the function that `mount` returned. */
  draw(model: Models[K]): void;
  /** Marks the one place in the source that the panel is about. */
  highlight(location: Location | undefined): void;
  /** Keeps JSON, for the panel's `restore` after a reload. */
  save(state: unknown): void;
}
