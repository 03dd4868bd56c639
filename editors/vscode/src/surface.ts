import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { splitGroup } from './layout';
import type { Surface } from './shared/host';
import type { Action, Kind, Models } from './shared/messages';
import type { Panel } from './shared/panels/panel';
import type { Location } from './shared/protocol';
import { Highlight } from './source';

const titles: Record<Kind, string> = { sequent: 'Sequent', stepper: 'Stepper', derivation: 'Derivation', comparison: 'Strategies' };

/** The sequent's share of the column that it has in common with the other panels. */
const sequentShare = 0.27;

/** How long after it is shown, and its page has loaded, a panel that gets the focus is taken to have stolen it, in milliseconds. */
const settling = 1500;

const openPanels = new Map<Kind, vscode.WebviewPanel>();

/** A webview beside the editor. */
export class Webview<K extends Kind> implements Surface<K> {
  private readonly mark: Highlight;
  private readonly viewType: string;
  private controller?: Panel<Kind>;
  private opening = false;
  private keepFocus?: { editor: vscode.TextEditor; until: number };

  constructor(
    private readonly kind: K,
    private readonly memory: vscode.Memento,
  ) {
    this.viewType = `lvtau.${kind}`;
    this.mark = new Highlight(kind === 'sequent' ? 'editor.hoverHighlightBackground' : 'editor.findMatchHighlightBackground');
  }

  private get panel(): vscode.WebviewPanel | undefined {
    return openPanels.get(this.kind);
  }

  get visible(): boolean {
    return this.panel?.visible ?? false;
  }

  /** Its tab, which after a reload is there before the panel is. */
  get tab(): vscode.Tab | undefined {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    return tabs.find(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(this.viewType));
  }

  /** Hands the page's actions to a controller, and has that fill the panel again after a reload. */
  connect(controller: Panel<Kind>): vscode.Disposable {
    this.controller = controller;
    const serializer = vscode.window.registerWebviewPanelSerializer(this.viewType, {
      deserializeWebviewPanel: (panel) => {
        if (this.panel) panel.dispose();
        else {
          this.adopt(panel);
          // There is nothing to show if the declaration has gone.
          controller.restore(this.memory.get(this.viewType)).catch(() => void panel.dispose());
        }
        return Promise.resolve();
      },
    });
    // The user may go on to another file while the page loads.
    const moves = vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor && this.keepFocus) this.keepFocus.editor = editor;
    });
    return vscode.Disposable.from(serializer, moves, this.mark);
  }

  show({ focus }: { focus: boolean }): void {
    const editor = vscode.window.activeTextEditor;
    this.keepFocus = editor && !focus ? { editor, until: this.panel ? Date.now() + settling : Infinity } : undefined;
    if (this.panel) this.panel.reveal(undefined, !focus);
    else if (!this.opening) void this.create(focus);
    this.controller?.visibilityChanged();
  }

  /** Closes the panel, and leaves the focus where it is. */
  async close(): Promise<void> {
    const { tab } = this;
    if (tab) await vscode.window.tabGroups.close(tab, true);
  }

  draw(model: Models[K]): void {
    void this.panel?.webview.postMessage(model);
  }

  highlight(location: Location | undefined): void {
    this.mark.set(location);
  }

  save(state: unknown): void {
    void this.memory.update(this.viewType, state);
  }

  private async create(focus: boolean): Promise<void> {
    this.opening = true;
    try {
      const viewColumn = await this.place();
      const options = { enableFindWidget: true, retainContextWhenHidden: true };
      this.adopt(vscode.window.createWebviewPanel(this.viewType, titles[this.kind], { viewColumn, preserveFocus: !focus }, options));
    } finally {
      this.opening = false;
    }
  }

  /** The sequent has a group of its own, so that it stays in sight. The other panels share one. */
  private async place(): Promise<vscode.ViewColumn> {
    const results = [...openPanels].find(([kind, panel]) => kind !== 'sequent' && panel.viewColumn)?.[1].viewColumn;
    if (this.kind === 'sequent') return results ? splitGroup(results, sequentShare) : vscode.ViewColumn.Beside;
    const sequent = openPanels.get('sequent')?.viewColumn;
    return results ?? (sequent ? splitGroup(sequent, 1 - sequentShare) : vscode.ViewColumn.Beside);
  }

  /** A panel that comes in front of another can take the focus, in spite of `preserveFocus`. */
  private giveFocusBack(): void {
    const { editor, until = 0 } = this.keepFocus ?? {};
    const shown = vscode.window.visibleTextEditors.some(({ document }) => document === editor?.document);
    if (editor && shown && Date.now() < until) void vscode.window.showTextDocument(editor.document, editor.viewColumn);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    openPanels.set(this.kind, panel);
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    panel.webview.html = page(this.kind);
    panel.webview.onDidReceiveMessage((action: Action) => {
      if (action.do === 'load' && this.keepFocus?.until === Infinity) {
        this.keepFocus.until = Date.now() + settling;
        if (panel.active) this.giveFocusBack();
      } else if (action.do !== 'point' && action.do !== 'drawWith') this.keepFocus = undefined; // the user is at work in the panel
      void this.controller?.receive(action);
    });
    panel.onDidChangeViewState(() => {
      if (panel.active) this.giveFocusBack();
      this.controller?.visibilityChanged();
    });
    panel.onDidDispose(() => {
      openPanels.delete(this.kind);
      this.controller?.visibilityChanged();
    });
    this.controller?.visibilityChanged();
  }
}

/** The page carries its script and its style, so it may load nothing at all. */
function page(kind: Kind): string {
  const nonce = randomUUID();
  const asset = (name: string) => readFileSync(join(__dirname, name), 'utf8');
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<style nonce="${nonce}">${asset('webview.css')}</style>
</head>
<body data-kind="${kind}"><script nonce="${nonce}">${asset('webview.js')}</script></body>
</html>`;
}
