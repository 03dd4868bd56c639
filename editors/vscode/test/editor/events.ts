// The stepper's source view.
import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import type { Suite } from '../editor';
import { eventually, reads } from '../wait';
import { at, click, reaches, trace } from './stepper';

/** The lowest contrast between any text of a panel and what lies behind it, as WCAG measures it. */
function lowestContrast(panel: Locator): Promise<{ ratio: number; text: string }> {
  return panel.evaluate((body) => {
    const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
    if (!canvas) throw new Error('no canvas');
    const paint = (colour: string) => {
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
      const [r = 0, g = 0, b = 0] = [...canvas.getImageData(0, 0, 1, 1).data].map((c) => (c / 255) ** 2.2);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const texts = [...body.querySelectorAll('main *, .rows *')].filter((node) => node.firstChild instanceof Text && node.checkVisibility());
    const ratios = texts.map((node) => {
      const layers = [];
      for (let layer: Element | null = node; layer; layer = layer.parentElement) layers.unshift(getComputedStyle(layer));
      canvas.globalAlpha = 1;
      const behind = layers.map((style) => paint(style.backgroundColor)).at(-1) ?? 0;
      canvas.globalAlpha = layers.reduce((alpha, style) => alpha * Number(style.opacity), 1);
      const ink = paint(getComputedStyle(node).color);
      return { ratio: Math.max(ink / behind, behind / ink), text: node.textContent };
    });
    return ratios.reduce((a, b) => (a.ratio < b.ratio ? a : b));
  });
}

export const events: Suite = {
  async 'a call is one step, the history leads back, and the views keep the place'(vscode) {
    const panel = await trace(vscode, 'events.lvt', 0, 'Source');
    await reads(panel.locator('.command'), 'twice (λy. y) a');
    await vscode.press('ArrowRight');
    await at(panel, 1, 'call');
    await reads(panel.locator('.previous mark'), 'twice (λy. y) a');
    await reads(panel.locator('.command ins'), 'f (f x)');
    await panel.locator('.row').last().click();
    await reads(panel.locator('.state .value'), 'a');
    await reads(panel.locator('.total'), `of ${await panel.getByLabel('Step', { exact: true }).inputValue()}`);

    await click(panel, 'Machine');
    await vscode.press('Home', 'ArrowRight', 'ArrowRight');
    await reaches(panel, 2);
    await vscode.press('v');
    await at(panel, 1, 'call');
    await vscode.press('v');
    await reaches(panel, 2);
  },

  async 'a name shows its binding and leads to it, and a definition unfolds'(vscode) {
    const panel = await trace(vscode, 'events.lvt', 0, 'Source');
    await panel.locator('.command [data-binding=twice]').click();
    await reads(panel.locator('.definition[open] .equation'), 'twice = λf x. f (f x)');
    await vscode.press('ArrowRight');
    await at(panel, 1, 'call');
    const name = panel.locator('.command [data-binding=f]').first();
    await name.hover();
    await reads(panel.getByRole('tooltip'), 'f := λy. y');
    await name.click();
    await reads(panel.locator('.binding.sought b'), 'f');
    await vscode.follow(panel.locator('.binding.sought b'));
    await vscode.status('Ln 4, Col 13').waitFor();
  },

  async 'it leaps over a call, to the cursor, to a jump and to a second entry'(vscode) {
    let panel = await trace(vscode, 'events.lvt', 0, 'Source');
    await click(panel, 'Step over');
    await reads(panel.locator('.command'), 'a');
    await click(panel, 'Start');
    await vscode.goTo(3, 42);
    await click(panel, 'To cursor');
    await reads(panel.locator('.command'), '[y := f x]');

    panel = await trace(vscode, 'events.lvt', 1, 'Source');
    await vscode.press('j');
    await reads(panel.locator('.rule'), 'jump');
    await vscode.press('s');
    await reads(panel.locator('.rule'), 'second entry');
  },

  async 'it finds where two strategies part, follows the other, and steps an #eval'(vscode) {
    let panel = await trace(vscode, 'events.lvt', 1, 'Source');
    await panel.getByLabel('Strategy').selectOption('differs from olt');
    await reads(panel.locator('.rule'), 'second entry');
    await panel.getByLabel('Strategy').selectOption('olt');
    await reads(panel.locator('.rule'), 'overwrite');

    panel = await trace(vscode, 'events.lvt', 2, 'Source');
    await vscode.press('End');
    await reads(panel.locator('.state .value'), '(2, a)');
  },

  async 'it can be read in both high-contrast themes'(vscode) {
    for (const [theme, name] of [['high-contrast-light', 'Default High Contrast Light'], ['high-contrast', 'Default High Contrast']]) {
      await vscode.configure({ 'window.autoDetectColorScheme': false, 'workbench.colorTheme': name });
      const panel = await trace(vscode, 'events.lvt', 1, 'Source');
      await eventually(async () => assert.equal(await panel.getAttribute('data-vscode-theme-kind'), `vscode-${theme}`));
      for (const [key, shown] of [['s', '.rule.secondEntry'], ['v', '.copied']] as const) {
        await vscode.press(key);
        await panel.locator(shown).first().waitFor();
        const { ratio, text } = await lowestContrast(panel);
        assert.ok(ratio >= 4.5, `${theme}: "${text}" has a contrast of ${ratio.toFixed(1)}`);
      }
    }
    await vscode.configure({});
  },
};
