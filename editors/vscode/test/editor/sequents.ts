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
    await vscode.follow(hole.getByRole('button', { name: 'line 5:38' }));
    await vscode.status('Ln 5, Col 38 (5 selected)').waitFor();
    await reads(panel.locator('.current .conclusion'), '⊢t ?goal : X');
    await reads(hole);

    await panel.getByRole('button', { name: 'Copy' }).click();
    await eventually(async () => {
      assert.equal(await vscode.page.evaluate(() => navigator.clipboard.readText()), 'g : X → X, y : X ⊢t ?goal : X');
    });
  },

  async 'a key closes the panel and opens it again'(vscode) {
    await vscode.open('sequents.lvt');
    const tab = vscode.page.locator('.tab', { hasText: /^Sequent$/ });
    await tab.waitFor();
    await vscode.goTo(1, 1);
    await vscode.press('Control+Shift+Enter');
    await tab.waitFor({ state: 'detached' });
    await vscode.press('Control+Shift+Enter');
    await reads((await vscode.panel('sequent')).locator('h2'), '1 hole');
  },

  async 'two holes on a line are told apart, and buttons fill them'(vscode) {
    await vscode.open('holes.lvt');
    const panel = await vscode.panel('sequent');
    await reads(panel.locator('.hole header .link'), 'line 2:45', 'line 2:47');
    await vscode.follow(panel.locator('.prove').getByRole('button', { name: 'x', exact: true }));
    await vscode.follow(panel.locator('.refine').getByRole('button', { name: '(λy. ?)' }));
    await vscode.status('Ln 2, Col 52 (1 selected)').waitFor();
    await reads(panel.locator('.current .hypothesis').last(), 'y : X');
    await vscode.follow(panel.locator('.refine').getByRole('button', { name: 'y', exact: true }));
    await vscode.holds('atom X\ndef f : (X → (X → X) → X) → X → X = λg x. g x (λy. y)\n');
  },

  async 'it stays in sight beside the stepper, and its key leaves the focus in the editor'(vscode) {
    await vscode.open('sharing.lvt');
    await vscode.lens('Trace').click();
    const stepper = await vscode.panel('stepper');
    await vscode.goTo(3, 7);
    const tab = vscode.page.locator('.tab', { hasText: /^Sequent$/ });
    for (const [i, state] of (['detached', 'visible', 'detached', 'visible'] as const).entries()) {
      await vscode.press('Control+Shift+Enter');
      await tab.waitFor({ state });
      if (state === 'visible') await reads((await vscode.panel('sequent')).locator('.place'), `sharing.lvt:3:${7 + i}`);
      await vscode.press('ArrowRight');
      await vscode.status(`Ln 3, Col ${8 + i}`).waitFor();
      assert.ok(await stepper.isVisible());
    }
  },
};
