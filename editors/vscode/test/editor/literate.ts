import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Locator } from 'playwright-core';
import type { Suite } from '../editor';
import { eventually, reads } from '../wait';
import type { Workbench } from '../workbench';

async function preview(vscode: Workbench): Promise<Locator> {
  await vscode.command('View: Close Editors in Other Groups');
  await vscode.command('Markdown: Open Preview to the Side');
  return eventually(async () => {
    for (const frame of vscode.page.frames()) if (await frame.locator('.markdown-body h1').count()) return frame.locator('.markdown-body');
    throw new Error('no preview is open');
  });
}

export const literate: Suite = {
  async 'a block is coloured in any Markdown file, and in its preview'(vscode) {
    await vscode.open('plain.md');
    await vscode.editor.locator('.view-line span span', { hasText: /^def$/ }).waitFor();
    const page = await preview(vscode);
    await reads(page.locator('.hljs-keyword'), 'def', 'λ');
    await reads(page.locator('.hljs-comment'), '-- <img src=x>');
    await vscode.command('View: Close All Editors');
  },

  async 'a .lvt.md file is Markdown, with the panels, and abbreviations in its blocks only'(vscode) {
    const text = readFileSync('test/workspace/notes.lvt.md', 'utf8');
    await vscode.open('notes.lvt.md');
    await vscode.status('Markdown').waitFor();
    await vscode.command('View: Close Editors in Other Groups');
    await vscode.goTo(11, 13);
    await vscode.press('Control+Shift+Enter');
    await reads((await vscode.panel('sequent')).locator('.conclusion'), '⊢V x : X');
    await vscode.lens('Compare').click();
    await reads((await vscode.panel('comparison')).locator('.outcome .code').first(), '⟨a ‖ tp⟩');

    await vscode.goTo(2, 1);
    await vscode.type('\\to \\< ');
    await vscode.goTo(5, 12);
    await vscode.type(' \\to X\nimport std.logic', 15);
    await setTimeout(700);
    await vscode.type('\n');
    await vscode.holds(text.replace('\n\n', '\n\\to \\< \n').replace('a : X', 'a : X → X\nimport std.logic\n'));
    assert.equal(await vscode.notification(/./).count(), 0);
  },
};
