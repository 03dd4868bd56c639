import assert from 'node:assert/strict';
import type { Suite } from '../editor';
import { eventually, reads } from '../wait';

export const sequents: Suite = {
  async 'the panel opens by itself and follows the cursor'(vscode) {
    await vscode.open('sequents.lvt');
    const current = (await vscode.panel('sequent')).locator('.current');
    await vscode.goTo(4, 26);
    await reads(current.locator('.hypothesis'), 'f : (A → B) → A', 'α : A^⊥', 'x : A');
    await reads(current.locator('.conclusion'), '⊢V x : A');
    await vscode.press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
    await reads(current.locator('.conclusion'), '⊢E α : A^⊥');
    await reads(current.locator('.place'), 'sequents.lvt:4:30');
  },

  async 'a hole shows its goal, leads to its source, and can be copied'(vscode) {
    await vscode.open('sequents.lvt');
    const panel = await vscode.panel('sequent');
    const hole = panel.locator('.hole');
    await reads(hole.locator('.judgement > div'), 'g : X → X', 'y : X', '⊢t ?goal : X');
    await vscode.follow(hole.getByRole('button', { name: 'line 5' }));
    await vscode.status('Ln 5, Col 38 (5 selected)').waitFor();
    await reads(panel.locator('.current .conclusion'), '⊢t ?goal : X');

    await hole.getByRole('button', { name: 'Copy' }).click();
    await eventually(async () => {
      assert.equal(await vscode.page.evaluate(() => navigator.clipboard.readText()), 'g : X → X, y : X ⊢t ?goal : X');
    });
  },

  async 'a key closes the panel and opens it again'(vscode) {
    await vscode.open('sequents.lvt');
    const tab = vscode.page.locator('.tab', { hasText: /^Sequent$/ });
    await tab.waitFor();
    await vscode.press('Control+Shift+Enter');
    await tab.waitFor({ state: 'detached' });
    await vscode.press('Control+Shift+Enter');
    await reads((await vscode.panel('sequent')).locator('h2'), '1 hole');
  },
};
