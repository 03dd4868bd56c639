import type { Text } from '@codemirror/state';
import { Decoration, type ViewUpdate } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import { download } from './dom';
import { annotate } from './editor/annotations';
import { changesOf, offsetAt, positionAt, rangeAt, spanAt, type Services } from './editor/context';
import { problemsAtCursor, showDiagnostics } from './editor/diagnostics';
import { editing, highlights } from './editor/editor';
import type { Language } from './editor/language';
import { Files, type OpenFile } from './files';
import { notify } from './notice';
import { Server } from './server/server';
import { messageOf, Panels, reporting, Table, type Cursor, type Host, type Kind, type PanelRequests, type Surface, type Target } from './extension';
import { drawStatus } from './status';
import { kinds, Surfaces } from './surfaces';
import { drawSymbols } from './symbols';
import { drawTabs } from './tabs';

const commands: Partial<Record<Kind, string>> = { stepper: 'lvtau.trace', derivation: 'lvtau.derive', comparison: 'lvtau.compare' };

/** Joins the files, the server and the panels. */
export class Playground implements Host, Services {
  readonly server: Server;
  readonly files: Files;
  abbreviations?: Table;
  /** Set once the grammar has loaded, which it does beside the server. */
  language: Language = () => [];
  private readonly surfaces: Surfaces;
  private readonly panels: Panels;
  /** The files whose diagnostics have come, and the text that they were about. */
  private readonly checked = new WeakMap<OpenFile, Text>();

  constructor(filesChanged: () => void) {
    this.server = new Server({
      changed: () => this.showStatus(),
      started: () => void reporting(this, this.started()),
      diagnostics: (params) => this.diagnosed(params),
      refresh: () => this.files.active && annotate(this.files.active.view),
      message: ({ type, message }) => notify(type <= 2 ? 'error' : 'information', message),
      applyEdit: (edit) => this.tryEdit(edit),
    });
    this.surfaces = new Surfaces({
      act: (kind, action) => void this.panels[kind].receive(action),
      visibilityChanged: (kind) => this.panels[kind].visibilityChanged(),
      highlight: (kind, location) => queueMicrotask(() => this.highlight(kind, location)),
      chosen: (kind) => void reporting(this, this.showAtCursor(kind)),
    });
    this.panels = new Panels(this);
    this.files = new Files({
      extensions: (file) => editing(file, this, this.language),
      updated: (file, update) => this.updated(file, update),
      changed: () => {
        drawTabs(this.files);
        this.showStatus();
        filesChanged();
        if (!this.files.active) return;
        this.panels.refresh();
        annotate(this.files.active.view);
      },
    });
  }

  request<M extends keyof PanelRequests>(method: M, params: PanelRequests[M][0], signal?: AbortSignal): Promise<PanelRequests[M][1]> {
    return this.server.request(method, params, signal);
  }

  cursor(): Cursor | undefined {
    const file = this.files.active;
    if (!file) return undefined;
    const { state } = file.view;
    return { uri: file.uri, name: file.name, position: positionAt(state.doc, state.selection.main.head), problems: problemsAtCursor(state) };
  }

  surface<K extends Kind>(kind: K): Surface<K> {
    return this.surfaces.all[kind];
  }

  async reveal({ uri, range }: lsp.Location): Promise<void> {
    const module = /\/lvtau\/std\/\w+\/(\w+)\.lvt$/.exec(uri)?.[1];
    const file = this.files.byUri(uri) ?? (module && (await this.openModule(`std.${module}`)));
    if (!file) throw new Error('That file has been closed.');
    const { from, to } = spanAt(file.view.state.doc, range);
    const isWhole = to - from === file.view.state.doc.length;
    file.view.dispatch({ selection: { anchor: isWhole ? from : to, head: from }, scrollIntoView: true });
    this.files.show(file);
    file.view.focus();
  }

  async openModule(name: string): Promise<OpenFile> {
    const { uri, text } = await this.server.request('lvtau/module', { name });
    return this.files.openModule(name, uri, text);
  }

  edit(uri: string, version: number, edits: lsp.TextEdit[]): Promise<void> {
    this.applyEdit({ documentChanges: [{ textDocument: { uri, version }, edits }] });
    return Promise.resolve();
  }

  applyEdit({ documentChanges = [] }: lsp.WorkspaceEdit): void {
    const { client } = this.server;
    client.sync();
    const parts = (documentChanges as lsp.TextDocumentEdit[]).map(({ textDocument: { uri, version }, edits }) => {
      const file = this.files.byUri(uri);
      if (file?.kind === 'module') throw new Error('The standard library cannot be edited.');
      if (!file || client.workspace.getFile(uri)?.version !== version) throw new Error('The program has changed since that was offered. Try again.');
      return { view: file.view, changes: changesOf(file.view.state.doc, edits as lsp.TextEdit[]) };
    });
    for (const { view, changes } of parts) view.dispatch({ changes, userEvent: 'input.action' });
  }

  async carryOut({ command, arguments: [target] = [] }: lsp.Command): Promise<void> {
    const kind = kinds.find((kind) => commands[kind] === command);
    if (kind) {
      this.surfaces.want(kind);
      return this.panels.carryOut(command, target as Target);
    }
    const replied: Promise<object | null> = this.request('workspace/executeCommand', { command, arguments: [target as Target] });
    return reporting(this, replied.then((reply) => reply && 'text' in reply && notify('result', String(reply.text).trimEnd())));
  }

  async copy(text: string): Promise<void> {
    await navigator.clipboard.writeText(text);
    notify('brief', 'Copied');
  }

  openLaTeX(content: string): Promise<void> {
    download(`${this.surfaces.shown}.tex`, content);
    return Promise.resolve();
  }

  report(message: string): void {
    notify('error', message);
  }

  private async started(): Promise<void> {
    // The panels come first, so that no move reaches the new server before its stepper exists.
    for (const kind of kinds) {
      const { saved } = this.surfaces.all[kind];
      // A panel whose declaration has gone keeps what it shows.
      if (saved) this.panels[kind].restore(saved).catch(() => undefined);
    }
    const table = await this.request('lvtau/abbreviations', {});
    this.abbreviations = new Table(table);
    drawSymbols(table, this.files);
  }

  private tryEdit(edit: lsp.WorkspaceEdit): boolean {
    try {
      this.applyEdit(edit);
      return true;
    } catch (error) {
      console.warn(messageOf(error)); // the server tells the user
      return false;
    }
  }

  private diagnosed({ uri, version, diagnostics }: lsp.PublishDiagnosticsParams): void {
    const file = this.files.byUri(uri);
    if (!file || version !== this.server.client.workspace.getFile(uri)?.version) return;
    this.checked.set(file, file.view.state.doc);
    showDiagnostics(file.view, diagnostics);
    if (file !== this.files.active) return;
    annotate(file.view);
    this.showStatus();
    this.panels.refresh();
  }

  private updated(file: OpenFile, { docChanged, selectionSet, changes, startState }: ViewUpdate): void {
    if (docChanged || selectionSet) this.surfaces.keepFocus();
    if (docChanged) {
      this.server.edited();
      // From last to first, each edit is right in the text that the one before it left.
      const edits: lsp.TextEdit[] = [];
      changes.iterChanges((from, to, _from, _to, text) => edits.push({ range: rangeAt(startState.doc, { from, to }), newText: text.toString() }));
      this.panels.edited(file.uri, edits.reverse());
      this.showStatus();
    } else if (selectionSet) {
      this.panels.refresh();
    }
  }

  private showStatus(): void {
    const file = this.files.active;
    const checked = file && this.checked.get(file);
    drawStatus(this.server, checked && file.view, checked !== file?.view.state.doc);
  }

  private highlight(kind: Kind, location: lsp.Location | undefined): void {
    const mark = Decoration.mark({ class: `about-${kind}` });
    for (const { uri, view } of this.files.all) {
      const span = uri === location?.uri ? spanAt(view.state.doc, location.range) : undefined;
      view.dispatch({ effects: highlights[kind].set(span && span.from < span.to ? [mark.range(span.from, span.to)] : []) });
    }
  }

  /** Fills a panel whose tab was chosen: with the declaration at the cursor, or if it is empty, the nearest that suits it. */
  private async showAtCursor(kind: Kind): Promise<void> {
    const file = this.files.active;
    if (kind === 'sequent' || !file) return;
    const { doc, selection } = file.view.state;
    const textDocument = { uri: file.uri };
    const suits = ({ command }: { command?: lsp.Command }) => command?.command === commands[kind];
    const params = { textDocument, range: rangeAt(doc, selection.main), context: { diagnostics: [], only: ['lvtau.command'] } };
    let command = (await this.server.request('textDocument/codeAction', params)).find(suits)?.command;
    const shown = (this.surfaces.all[kind].saved as { target?: Target } | undefined)?.target;
    if (!command && shown?.uri !== file.uri) {
      const lenses = (await this.server.request('textDocument/codeLens', { textDocument })).filter(suits);
      command = (lenses.find(({ range }) => offsetAt(doc, range.start) >= selection.main.head) ?? lenses.at(-1))?.command;
    }
    // Coming back to a stepper must not lose its step.
    const target = command?.arguments?.[0] as Target | undefined;
    if (command && target && (target.uri !== shown?.uri || target.fingerprint !== shown.fingerprint)) await this.panels.carryOut(command.command, target);
  }
}
