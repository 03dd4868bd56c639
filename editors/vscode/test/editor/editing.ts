import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Suite } from '../editor';
import { reads } from '../wait';
import { blank } from './abbreviations';

export const editing: Suite = {
  async 'a hover shows the type'(vscode) {
    await vscode.open('basics.lvt');
    await vscode.goTo(4, 24);
    await vscode.hover(/x : X ⊢V x : X/);
    await vscode.press('Escape');
  },

  async 'the lens runs a directive'(vscode) {
    await vscode.open('basics.lvt');
    await vscode.lens('Run').click();
    await vscode.notification(/\bb\b.*Beta/).waitFor();
    await vscode.command('Notifications: Clear All Notifications');
  },

  async 'a squiggle appears and clears'(vscode) {
    await vscode.open('squiggle.lvt');
    const squiggle = vscode.editor.locator('.squiggly-error');
    await vscode.press('Control+End');
    await vscode.type('#check a a ');
    await squiggle.first().waitFor();
    await (await vscode.panel('sequent')).locator('.note.error').waitFor();
    await vscode.press('Backspace', 'Backspace');
    await vscode.holds('atom X\nconst a : X\n#check a ');
    await squiggle.first().waitFor({ state: 'detached' });
  },

  async 'comments toggle, and brackets close'(vscode) {
    await vscode.open('typing.lvt');
    await vscode.press('Control+a', 'Delete');
    await vscode.type('⟨(');
    await vscode.press('Control+/');
    await vscode.holds('-- ⟨()⟩');
  },

  async 'a program of the tutorial is typed key by key, with a pause before each Enter'(vscode) {
    const program = /^```lvtau\n(import std\.logic\n[^]*?)^```/m.exec(readFileSync('../../docs/tutorial.md', 'utf8'))?.[1];
    assert.ok(program, 'the tutorial has a program that imports std.logic');
    // Here the list is open at the end of a line: on a whole name, on one that begins another, and on a snippet's.
    const text = `${program}const xx : X\n#check x\natom C\n#check λx. x\n`;
    await blank(vscode);
    for (const line of text.replaceAll('λ', '\\lam').replaceAll('α', '\\alpha').replaceAll('¬', '\\neg').split('\n').slice(0, -1)) {
      await vscode.type(line.replace(/\\lam(\p{L}{2,})/gu, 'λ$1'), 15);
      await setTimeout(700);
      await vscode.press('Enter');
    }
    await vscode.holds(text);
  },

  async 'Tab or a pick accepts a completion, and the word after the cursor stays'(vscode) {
    await blank(vscode);
    await vscode.type('atom X\nconst apple, pear : X\n#check pear');
    await vscode.press('Escape', 'Control+ArrowLeft');
    const offered = vscode.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'apple' });
    await vscode.type('app');
    await vscode.press('Control+Space');
    await offered.waitFor();
    await vscode.press('Enter', 'Space', 'End', 'Space');
    await offered.waitFor({ state: 'hidden' });
    await vscode.type('appl');
    // On a busy machine the menu sometimes does not open by itself. Another key opens it.
    await offered.waitFor({ timeout: 10_000 }).catch(async () => {
      await vscode.press('Backspace');
      await vscode.type('l');
      await offered.waitFor();
    });
    await vscode.press('Tab');
    await vscode.holds('atom X\nconst apple, pear : X\n#check apple pear apple');
  },

  async 'a rename expands a backslash name'(vscode) {
    await blank(vscode);
    await vscode.type('#check catch k. throw k ');
    await vscode.press('ArrowLeft', 'F2');
    await vscode.page.locator('.rename-box input:focus').fill('\\beta');
    await vscode.press('Enter');
    await vscode.holds('#check catch β. throw β ');
  },

  async 'the walkthrough opens an example, which runs'(vscode) {
    await vscode.command('lvtau: Get Started');
    await vscode.page.locator('.getting-started-step').getByText('Open an Example', { exact: true }).click();
    await vscode.page.locator('.quick-input-widget .monaco-list-row', { hasText: 'callcc' }).click();
    await vscode.page.locator('[data-uri^="untitled:"] .codelens-decoration a', { hasText: 'Trace' }).first().waitFor();
    assert.ok(await vscode.page.locator('.getting-started-step').first().isVisible(), 'the walkthrough stays in sight');
    await vscode.command('View: Revert and Close Editor');
    await vscode.command('View: Close All Editors');
  },

  async 'a virtual document has sequents'(vscode) {
    await vscode.open('basics.lvt');
    await vscode.onlySequent();
    await vscode.command('File: Compare Active File with Saved');
    const saved = vscode.page.locator('.monaco-diff-editor .editor.original');
    await saved.click();
    await saved.locator('.monaco-editor.focused').waitFor();
    await vscode.press('Control+Home', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'End', 'ArrowLeft');
    await reads((await vscode.panel('sequent')).locator('.conclusion'), '⊢V x : X');
    await vscode.command('View: Close All Editors');
  },

  async 'Greek letters are not flagged as ambiguous'(vscode) {
    await vscode.open('strategies.lvt');
    const flag = vscode.editor.locator('.unicode-highlight').first();
    await vscode.configure({ '[lvtau]': { 'editor.unicodeHighlight.ambiguousCharacters': true } });
    await flag.waitFor();
    await vscode.configure({});
    await flag.waitFor({ state: 'detached' });
  },

  async 'the standard library opens read-only'(vscode) {
    await vscode.open('basics.lvt');
    await vscode.lens('Run').waitFor();
    await vscode.goTo(5, 8);
    await vscode.press('F12');
    await vscode.editor.and(vscode.page.locator('.focused[data-uri$="/control.lvt"]')).waitFor();
    await vscode.type('x');
    await vscode.page.locator('.monaco-editor-overlaymessage', { hasText: 'read-only' }).waitFor({ state: 'attached' });
  },
};
