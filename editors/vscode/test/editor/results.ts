import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import type { Suite } from '../editor';
import { eventually, reads } from '../wait';
import type { Workbench } from '../workbench';

async function exports(vscode: Workbench, panel: Locator, latex: RegExp): Promise<void> {
  await vscode.follow(panel.getByRole('button', { name: 'LaTeX' }));
  await vscode.page.locator('.monaco-editor.focused[data-uri^="untitled:"]').waitFor();
  await vscode.status('LaTeX').waitFor();
  await eventually(async () => {
    await vscode.press('Control+a', 'Control+c');
    assert.match(await vscode.page.evaluate(() => navigator.clipboard.readText()), latex);
  });
  await vscode.command('View: Revert and Close Editor');
  await vscode.page.locator('.tab', { hasText: 'Untitled' }).waitFor({ state: 'detached' });
}

async function showsAsText(panel: Locator, text: string): Promise<void> {
  await panel.getByText(text).first().waitFor();
  assert.equal(await panel.locator('img, a[href^=command], main script, nav script').count(), 0);
}

export const results: Suite = {
  async 'the strategies are compared, and exported'(vscode) {
    await vscode.open('strategies.lvt');
    await vscode.lens('Compare').click();
    const panel = await vscode.panel('comparison');
    await reads(panel.locator('tbody th strong'), 'need', 'name', 'value', 'olt');
    await reads(panel.locator('.outcome .code'), '⟨a ‖ tp⟩', '⟨a ‖ tp⟩', '⟨b ‖ tp⟩', '⟨a ‖ tp⟩');
    await reads(panel.locator('mark'), '⟨b ‖ tp⟩');
    await exports(vscode, panel, /\\begin\{tabular\}[^]*olt/);
  },

  async 'a derivation is drawn, folded, shown with lifts, and exported'(vscode) {
    await vscode.open('strategies.lvt');
    await vscode.lens('Derivation').click();
    const panel = await vscode.panel('derivation');
    const rule = (name: string) => panel.locator('.rule', { hasText: name }).first();
    await panel.getByRole('button', { name: 'Machine' }).click();
    await rule('(→r)').waitFor();
    assert.equal(await rule('(↑t)').count(), 0);
    await panel.getByLabel('Lifts').click();
    await rule('(↑t)').waitFor();
    await panel.locator('summary .rule').first().click();
    await panel.locator('section').first().locator('.premises .rule').first().waitFor({ state: 'hidden' });
    await exports(vscode, panel, /\\begin\{prooftree\}/);
  },

  async 'a definition is drawn in natural deduction, and a conclusion leads to its source'(vscode) {
    await vscode.open('basics.lvt');
    await vscode.lens('Derivation').click();
    const panel = await vscode.panel('derivation');
    await reads(panel.locator('nav h1'), 'def same : X → X = λx. x');
    await panel.getByRole('button', { name: 'Logic' }).click();
    await eventually(async () => assert.doesNotMatch(await panel.locator('section').innerText(), /λ/));
    await panel.getByRole('button', { name: 'Source' }).click();
    await vscode.follow(panel.locator('[data-node]', { hasText: 'λ' }).first());
    await vscode.status('Ln 4, Col 20 (5 selected)').waitFor();
  },

  async 'the derivation and the strategies follow edits, or say that they cannot'(vscode) {
    await vscode.open('followed.lvt');
    await vscode.lens('Compare').click();
    const comparison = await vscode.panel('comparison');
    await reads(comparison.locator('.outcome .code').first(), '⟨a ‖ tp⟩');
    await vscode.goTo(3, 1);
    await vscode.type('#run a \n');
    await vscode.press('End', 'Backspace', 'b', 'Space');
    await reads(comparison.locator('.outcome .code').first(), '⟨b ‖ tp⟩');

    await vscode.command('lvtau: Show the Derivation');
    const derivation = await vscode.panel('derivation');
    await reads(derivation.locator('nav h1'), '#run (λx. x) b');
    await vscode.page.locator('.editor-group-container.active .tab.active', { hasText: 'followed.lvt' }).waitFor();
    await vscode.goTo(4, 16); // the palette does not always give the focus back
    await vscode.type('oops ');
    await derivation.locator('.note', { hasText: 'earlier version' }).waitFor();
    await vscode.press('Control+Backspace', 'Control+Backspace', 'a', 'Space');
    await reads(derivation.locator('nav h1'), '#run (λx. x) a');
    await reads(derivation.locator('.note'));
    assert.equal(await vscode.notification(/./).count(), 0);
  },

  async 'panels come back after a reload'(vscode) {
    await vscode.open('strategies.lvt');
    await vscode.onlySequent();
    await vscode.lens('Compare').click();
    await vscode.panel('comparison');
    await vscode.lens('Trace').click();
    await (await vscode.panel('stepper')).getByLabel('Step', { exact: true }).fill('2');
    await vscode.press('Enter');
    const account = await (await vscode.panel('stepper')).locator('.transition .account').innerText();
    await Promise.all([vscode.page.waitForEvent('load'), vscode.command('Developer: Reload Window')]);
    await (await vscode.panel('sequent')).locator('.place').waitFor();
    await eventually(async () => assert.equal(await (await vscode.panel('stepper')).locator('.transition .account').innerText(), account));
    await vscode.page.locator('.tab', { hasText: /^Strategies$/ }).click();
    await reads((await vscode.panel('comparison')).locator('mark'), '⟨b ‖ tp⟩');
    await reads(vscode.page.locator('.tab .label-name', { hasText: /^Sequent$/ }), 'Sequent');
  },

  async 'a trace is exported'(vscode) {
    await vscode.open('strategies.lvt');
    await vscode.goTo(3, 10);
    await vscode.command('lvtau: Step Through the Run');
    const panel = await vscode.panel('stepper');
    for (const [view, latex] of [['Source', /\\documentclass[^]*capture/], ['Machine', /\\documentclass[^]*Catch/]] as const) {
      await panel.getByRole('button', { name: view, exact: true }).click();
      await reads(panel.locator('[aria-pressed=true]'), view);
      await exports(vscode, panel, latex);
    }
  },

  async 'a command in the wrong place says so'(vscode) {
    await vscode.open('strategies.lvt');
    await vscode.goTo(1, 2);
    await vscode.command('lvtau: Compare the Strategies');
    await vscode.notification(/directive|#run/).waitFor();
    await vscode.command('Notifications: Clear All Notifications');
  },

  async 'source that looks like markup stays text'(vscode) {
    await vscode.open('markup.lvt');
    await vscode.command('View: Close Editors in Other Groups');
    await vscode.command('lvtau: Toggle the Sequent Panel');
    const sequent = await vscode.panel('sequent');
    await vscode.goTo(7, 2);
    await showsAsText(sequent, '<img src=x>');
    await vscode.goTo(6, 7);
    await showsAsText(sequent, '<img src=x onerror="document.body.remove()"> <b>bold</b>');
    await showsAsText(await vscode.hover('<b>bold</b>'), '<img src=x');
    await vscode.press('Escape');

    for (const [lens, kind] of [['Compare', 'comparison'], ['Derivation', 'derivation'], ['Trace', 'stepper']] as const) {
      await vscode.lens(lens, lens === 'Derivation' ? 1 : 0).click();
      await showsAsText(await vscode.panel(kind), '<b|script>');
    }
  },

  async 'a panel runs no script but its own'(vscode) {
    await vscode.open('strategies.lvt');
    await vscode.lens('Compare').click();
    const violated = await (await vscode.panel('comparison')).evaluate(
      (body) =>
        new Promise((resolve) => {
          document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
          body.addEventListener('ran', () => resolve('none'));
          body.appendChild(document.createElement('script')).text = 'document.body.dispatchEvent(new Event("ran"))';
        }),
    );
    assert.equal(violated, 'script-src-elem');
  },
};
