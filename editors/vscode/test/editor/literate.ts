import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Suite } from '../editor';
import { eventually, reads } from '../wait';
import type { Workbench } from '../workbench';

/** The HTML of the preview. Its page cannot show it here, since its script comes through the service worker. */
async function preview(vscode: Workbench): Promise<string> {
  await vscode.command('Markdown: Open Preview to the Side');
  const attribute = 'data-initial-md-content';
  return eventually(async () => {
    for (const frame of vscode.page.frames()) {
      const carrier = frame.locator(`[${attribute}]`);
      if (await carrier.count()) return (await carrier.getAttribute(attribute)) ?? '';
    }
    throw new Error('no preview is open');
  });
}

export const literate: Suite = {
  async 'a block is coloured in any Markdown file, and in its preview'(vscode) {
    await vscode.open('plain.md');
    await vscode.editor.locator('.view-line span span', { hasText: /^def$/ }).waitFor();
    assert.match(await preview(vscode), /"hljs-keyword">def<.*"hljs-keyword">λ<.*"hljs-comment">-- &lt;img src=x&gt;</);
    await vscode.command('View: Close All Editors');
  },

  async 'a .lvt.md file is Markdown, with the panels, and abbreviations in its blocks only'(vscode) {
    const text = readFileSync('test/workspace/notes.lvt.md', 'utf8');
    await vscode.open('notes.lvt.md');
    await vscode.status('Markdown').waitFor();
    await vscode.lens('Run').waitFor();
    await vscode.command('View: Close Editors in Other Groups');
    await vscode.goTo(11, 13);
    await vscode.press('Control+Shift+Enter');
    await reads((await vscode.panel('sequent')).locator('.conclusion'), '⊢V x : X');
    await vscode.lens('Compare').click();
    await reads((await vscode.panel('comparison')).locator('.outcome .code').first(), '⟨a ‖ tp⟩');

    await vscode.goTo(2, 1);
    await vscode.type('\\to \\|| ');
    await vscode.goTo(5, 12);
    await vscode.type(' \\to X\nimport std.logic', 15);
    await setTimeout(700);
    await vscode.type('\n');
    await vscode.holds(text.replace('\n\n', '\n\\to \\|| \n').replace('a : X', 'a : X → X\nimport std.logic\n'));
    assert.equal(await vscode.notification(/./).count(), 0);
  },
};
