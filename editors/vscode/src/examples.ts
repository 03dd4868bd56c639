import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { openUntitled } from './source';

/** Offers the examples that the extension carries, and opens a copy of one. */
export async function openExample(extensionPath: string): Promise<void> {
  const folder = join(extensionPath, 'examples');
  const examples = (await readdir(folder)).map(async (file) => {
    const text = await readFile(join(folder, file), 'utf8');
    return { label: file.replace(/\.lvt$/, ''), detail: /^-- (.*)/.exec(text)?.[1], text };
  });
  const chosen = await vscode.window.showQuickPick(Promise.all(examples), { placeHolder: 'An example to open', matchOnDetail: true });
  // It covers a source rather than a panel, and never the walkthrough that asked for it.
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const inPanel = activeTabGroup.activeTab?.input instanceof vscode.TabInputWebview;
  const sources = all.find((group) => group.activeTab?.input instanceof vscode.TabInputText);
  if (chosen) await openUntitled('lvtau', chosen.text, inPanel && sources ? sources.viewColumn : vscode.ViewColumn.Active);
}
