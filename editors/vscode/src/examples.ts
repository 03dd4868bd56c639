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
  if (chosen) await openUntitled('lvtau', chosen.text, columnForExample());
}

/** An example covers a source rather than a panel, and never the walkthrough, whose tab has no input. */
function columnForExample(): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const groups = [activeTabGroup, ...all];
  const group =
    groups.find(({ activeTab }) => !activeTab || activeTab.input instanceof vscode.TabInputText) ??
    groups.find(({ activeTab }) => activeTab?.input !== undefined);
  return group?.viewColumn ?? vscode.ViewColumn.Beside;
}
