// Takes pictures of the playground into a folder, to be looked at.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch, serve } from './browser';
import { linkTo, Visitor } from './visitor';

const [served, browser] = await Promise.all([serve(), launch()]);
try {
  const page = await browser.newPage();
  const visitor = new Visitor(page, served.url);
  const take = async (name: string) => {
    await sleep(700);
    await page.screenshot({ path: join(process.argv[2] ?? 'dist', `${name}.png`) });
  };
  const dark = (value: boolean) => page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: value ? 'dark' : 'light' }]);

  await dark(false);
  await visitor.visit();
  await visitor.sees('#editors >>> .result', /✓/);
  await visitor.clickAt('μ_. ^⟨x');
  await take('playground');
  await visitor.click('#derivation-tab');
  await visitor.sees('#derivation >>> section', /→I/);
  await visitor.hover('λf. ^μα', /⊢/);
  await take('derivation');
  await visitor.click('#examples');
  await take('examples');

  await dark(true);
  await visitor.click('#example-list button', 'drinker');
  await visitor.lens('Trace');
  await visitor.sees('#stepper >>> .state', /./);
  await visitor.press('ArrowRight', 'ArrowRight', 'ArrowRight');
  await take('stepper');
  await visitor.click('#help');
  await take('help');
  await visitor.press('Escape');

  await page.setViewport({ width: 820, height: 1100 });
  await page.goto(served.url + linkTo('import std.logic\n\n-- Contraposition.\ndef contra : ∀A B. (A → B) → ¬B → ¬A = λf n. ?\n\ndef wrong : ∀A B. A → B = λx. μα. ⟨x ‖ μ̃y. ⟨y ‖ α⟩⟩\n'));
  await visitor.sees('#status', /hole/);
  await visitor.click('#sequent-tab');
  await visitor.clickAt('n. ^?');
  await visitor.press('Control+.');
  await visitor.sees('#editors >>> .actions', /./);
  await take('tablet-dark');
  await dark(false);
  await visitor.click('#examples');
  await visitor.click('#example-list button', 'strategies');
  await visitor.sees('#editors >>> .result', /✓/);
  await visitor.click('#comparison-tab');
  await visitor.sees('#comparison >>> td', /./);
  await take('tablet-light');
  if (visitor.faults.length > 0) throw new Error(visitor.faults.join('\n'));
} finally {
  served.close();
  await browser.close();
}
