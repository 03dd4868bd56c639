import type { Suite } from '../editor';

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
