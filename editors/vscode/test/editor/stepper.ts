import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import type { Suite } from '../editor';
import { eventually, reads } from '../wait';
import type { Workbench } from '../workbench';

export async function trace(vscode: Workbench, file: string, lens = 0, view = 'Machine'): Promise<Locator> {
  await vscode.open(file);
  await vscode.command('View: Close Editors in Other Groups');
  await vscode.lens('Trace', lens).click();
  const panel = await vscode.panel('stepper');
  await at(panel, 0);
  await eventually(async () => assert.ok(await panel.evaluate(() => document.hasFocus()), 'the stepper takes the keys'));
  await click(panel, view);
  await reads(panel.locator('[aria-pressed=true]'), view);
  return panel;
}

export function reaches(panel: Locator, step: number): Promise<void> {
  return eventually(async () => assert.equal(await panel.getByLabel('Step', { exact: true }).inputValue(), String(step)));
}

export async function at(panel: Locator, step: number, ...rule: string[]): Promise<void> {
  await reaches(panel, step);
  await reads(panel.locator('.rule'), ...rule);
}

export function click(panel: Locator, name: string): Promise<void> {
  return panel.getByRole('button', { name, exact: true }).click();
}

export const stepper: Suite = {
  async 'buttons step both ways, as a thunk is forced and the store comes back'(vscode) {
    const panel = await trace(vscode, 'sharing.lvt');
    await reads(panel.locator('.command'), '⟨x ‖ tp⟩');
    await click(panel, 'Forward');
    await at(panel, 1, 'LookupX');
    await reads(panel.locator('.previous'), '⟨x ‖ tp⟩');
    await reads(panel.locator('.state .frame .suspended .code'), '[y := a]');
    await click(panel, 'Next Beta');
    await at(panel, 3, 'Beta');
    await click(panel, 'End');
    await reads(panel.locator('.status'), 'Answer');
    await reads(panel.locator('.command'), '⟨a ‖ tp⟩');
    await click(panel, 'Previous Beta');
    await at(panel, 3, 'Beta');
    await click(panel, 'Back');
    await at(panel, 2, 'Catch');
    await reads(panel.locator('.added b'), 'β');
    await click(panel, 'Start');
    await at(panel, 0);
  },

  async 'keys step both ways, and none is lost'(vscode) {
    const panel = await trace(vscode, 'sharing.lvt');
    await vscode.press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft');
    await at(panel, 4, 'Let');
    await vscode.press('Home', 'ArrowLeft', 'Shift+ArrowRight', 'ArrowLeft');
    await at(panel, 2, 'Catch');
    await vscode.press('End');
    await reads(panel.locator('.status'), 'Answer');
    await vscode.press('Shift+ArrowLeft');
    await at(panel, 3, 'Beta');
  },

  async 'dead bindings can be hidden'(vscode) {
    const panel = await trace(vscode, 'sharing.lvt');
    await reads(panel.locator('.dead b'), 'y');
    await vscode.press('d');
    await reads(panel.locator('.binding b'), 'x');
    await panel.getByLabel('Hide dead').click();
    await reads(panel.locator('.binding b'), 'x', 'y');
  },

  async 'a second entry copies the store'(vscode) {
    const panel = await trace(vscode, 'sharing.lvt', 1);
    for (let step = 1; (await panel.locator('.copied').count()) === 0; step++) {
      await vscode.press('ArrowRight');
      await reaches(panel, step);
    }
    await reads(panel.locator('.rule'), 'Restore');
  },

  async 'the redex leads to its source'(vscode) {
    const panel = await trace(vscode, 'sharing.lvt');
    await vscode.press('ArrowRight', 'ArrowRight');
    await at(panel, 2, 'Catch');
    await vscode.follow(panel.locator('.command').getByRole('link').first());
    await vscode.status('Ln 3, Col 24 (17 selected)').waitFor();
  },

  async 'an endless run opens at once, and any step can be asked for'(vscode) {
    const panel = await trace(vscode, 'endless.lvt');
    await panel.getByLabel('Step', { exact: true }).fill('1000');
    await vscode.press('Enter', 'ArrowRight');
    await reaches(panel, 1001);
    await click(panel, 'End');
    await reads(panel.locator('.status'), 'Paused');
  },

  async 'the command and the newest binding stay in sight beside a long store'(vscode) {
    const panel = await trace(vscode, 'endless.lvt');
    await panel.getByLabel('Step', { exact: true }).fill('1000');
    await vscode.press('Enter', 'Shift+ArrowRight', 'ArrowRight');
    await reads(panel.locator('.rule'), 'Let');
    const rows = panel.locator('main > .store > .binding');
    const inSight = (part: Locator) =>
      part.evaluate((node) => {
        const { left, top, height } = node.getBoundingClientRect();
        return node.contains(document.elementFromPoint(left + 10, top + height / 2));
      });
    await eventually(async () => {
      const parts = [panel.locator('.command'), rows.first(), panel.locator('.added')];
      assert.deepEqual(await Promise.all(parts.map(inSight)), [true, false, true]);
    });
  },

  async 'an edited program can be traced again'(vscode) {
    const panel = await trace(vscode, 'edited.lvt');
    await vscode.goTo(3, 7);
    await vscode.press('Delete', 'y');
    await click(panel, 'Trace again');
    await reads(panel.locator('.command'), '⟨y ‖ tp⟩');
    await reads(panel.locator('.note'));
  },
};
