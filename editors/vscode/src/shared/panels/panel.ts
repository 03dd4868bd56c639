import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import type { Action, Kind, Models } from '../messages';
import { reporting } from '../../notify';
import type { Requests } from '../protocol';
import type { Server } from '../../server';
import { reveal } from '../../source';

const openPanels = new Set<vscode.WebviewPanel>();

/** A webview beside the editor. Its page holds no data: it draws the models that it is sent. */
export abstract class Panel<K extends Kind> {
  protected abstract readonly kind: K;
  protected abstract readonly title: string;
  protected readonly disposables: { dispose(): unknown }[] = [];
  protected model?: Models[K];
  private panel?: vscode.WebviewPanel;

  constructor(protected readonly server: Server) {}

  dispose(): void {
    this.close();
    vscode.Disposable.from(...this.disposables).dispose();
  }

  /** Carries out an action that is particular to this kind of panel. */
  protected act?(action: Action): Promise<void>;

  /** Called when the panel comes into view or goes out of it. */
  protected visibilityChanged?(): void;

  protected get visible(): boolean {
    return this.panel?.visible ?? false;
  }

  protected show({ focus }: { focus: boolean }): void {
    if (this.panel) this.panel.reveal(undefined, !focus);
    else this.panel = this.create(focus);
    this.visibilityChanged?.();
  }

  protected close(): void {
    this.panel?.dispose();
  }

  protected draw(model: Models[K]): void {
    this.model = model;
    void this.panel?.webview.postMessage(model);
  }

  /** Opens a view as a new LaTeX document, for the user to save or copy from. */
  protected async exportLaTeX(what: Omit<Requests['lvtau/render'][0], 'format'>): Promise<void> {
    const { content } = await this.server.request('lvtau/render', { ...what, format: 'latex' });
    // A new document can open with the text of one that has just been closed, whatever it is given. So it is written afterwards.
    const document = await vscode.workspace.openTextDocument({ language: 'latex' });
    const editor = await vscode.window.showTextDocument(document);
    await editor.edit((builder) => builder.replace(new vscode.Range(0, 0, document.lineCount, 0), content));
    editor.selection = new vscode.Selection(0, 0, 0, 0);
  }

  private create(focus: boolean): vscode.WebviewPanel {
    const viewColumn = [...openPanels].find((other) => other.viewColumn)?.viewColumn ?? vscode.ViewColumn.Beside;
    const panel = vscode.window.createWebviewPanel(
      `lvtau.${this.kind}`,
      this.title,
      { viewColumn, preserveFocus: !focus },
      { enableScripts: true, enableForms: false, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [] },
    );
    openPanels.add(panel);
    panel.webview.html = page(this.kind);
    panel.webview.onDidReceiveMessage((action: Action) => reporting(this.receive(action)));
    panel.onDidChangeViewState(() => this.visibilityChanged?.());
    panel.onDidDispose(() => {
      openPanels.delete(panel);
      this.panel = undefined;
      this.visibilityChanged?.();
    });
    return panel;
  }

  private async receive(action: Action): Promise<void> {
    switch (action.do) {
      case 'load':
        if (this.model) this.draw(this.model);
        return;
      case 'copy':
        await vscode.env.clipboard.writeText(action.text);
        vscode.window.setStatusBarMessage('Copied', 3000);
        return;
      case 'reveal':
        return reveal(action.location);
      default:
        return this.act?.(action);
    }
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
