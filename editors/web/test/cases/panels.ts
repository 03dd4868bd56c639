import assert from 'node:assert/strict';
import { holdAt } from '../slow';
import { downloaded, prelude, test } from '../suite';
import { eventually, linkTo } from '../visitor';

const program = `${prelude}def twice : (X → X) → X → X = λf x. f (f x)\n#run twice (λy. y) a\n`;

test('the four panels', async (v) => {
  await v.visit(linkTo(program));
  await v.clickAt('(f ^x)');
  await v.sees('#sequent >>> .hypothesis', /f : X → X/);
  await v.sees('#editors >>> .about-sequent', /^x$/);

  await v.click('#derivation-tab');
  await v.sees('#derivation >>> h1', /twice/);
  await v.sees('#derivation >>> section', /→I/);

  await v.click('#stepper-tab');
  await v.sees('#stepper >>> .betas', /^0 Beta/);
  await v.press('End');
  await v.sees('#stepper >>> .betas', /^4 Beta/);
  await v.click('#sequent-tab');
  await v.clickAt('#run ^twice');
  await v.click('#stepper-tab');
  await v.press('Shift+ArrowLeft', 'Shift+ArrowLeft');
  await v.sees('#stepper >>> .betas', /^3 Beta/);

  await v.lens('Compare');
  await v.sees('#comparison >>> tbody tr', /need.*\n.*name.*\n.*value/);
  await v.lens('Run');
  await v.sees('#notice .result', /4 Beta/);
}, { firefox: true });

test('the stepper takes keys as soon as it shows a state', async (v) => {
  await v.visit(linkTo(program));
  const gate = await holdAt(v.page, 'lvtau/history');
  await v.click('#stepper-tab');
  await gate.reached();
  await v.sees('#stepper >>> .betas', /^0 Beta/);
  await v.press('End');
  await gate.open();
  await v.sees('#stepper >>> .betas', /^4 Beta/);
});

test('a stepper opened from the menu of actions takes the keys', async (v) => {
  await v.visit(linkTo(program));
  await v.clickAt('#run ^twice');
  await v.press('Control+.');
  await v.click('#editors >>> .actions button', 'Trace');
  await v.sees('#stepper:not([hidden]) >>> .betas', /^0 Beta/);
  await v.press('End');
  await v.sees('#stepper >>> .betas', /^4 Beta/);
});

test('a stepper that comes late leaves the keys to one who has gone on typing', async (v) => {
  await v.visit(linkTo(program));
  await v.press('Control+End');
  const gate = await holdAt(v.page, 'lvtau/step');
  await v.lens('Trace');
  await gate.reached();
  await v.clickAt('^atom');
  await v.type('-- one');
  await gate.open();
  await v.sees('#stepper:not([hidden]) >>> .betas', /^0 Beta/);
  await v.type(' more\n');
  await v.has(/^-- one more\natom X/);
});

for (const kind of ['stepper', 'derivation', 'comparison']) {
  test(`a ${kind} that comes late stays behind a panel chosen since`, async (v) => {
    await v.visit(linkTo(program));
    const gate = await holdAt(v.page, 'textDocument/codeAction');
    await v.click(`#${kind}-tab`);
    await gate.reached();
    await v.click('#sequent-tab');
    await gate.open();
    assert.equal(await v.page.$eval('[id$=-tab][aria-pressed=true]', (tab) => tab.id), 'sequent-tab');
  });
}

test('a panel follows edits, and exports LaTeX', async (v) => {
  await v.visit(linkTo(program));
  await v.lens('Compare');
  await v.sees('#comparison >>> tbody .code', /⟨a ‖/);
  await v.clickAt('y) ^a');
  await v.press('Delete', 'b');
  await v.sees('#comparison >>> tbody .code', /⟨b ‖/);
  await v.click('#comparison >>> button', 'LaTeX');
  assert.match(await downloaded('comparison.tex'), /\\begin\{tabular\}/);
});

test("the sequent panel's buttons fill a hole", async (v) => {
  await v.visit(linkTo('def k : ∀A. A → A = ?\n'));
  await v.clickAt('= ^?');
  await v.click('#sequent >>> button', 'λx. x');
  await v.has(/= λx\. x/);
});

test("at a tablet's width the panels go under the editor, and the theme can be changed", async (v) => {
  await v.page.setViewport({ width: 768, height: 1024 });
  await v.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'light' }]);
  await v.visit();
  const [source, panels] = await v.page.$$eval('section', (all) => all.map((node) => node.getBoundingClientRect().toJSON() as DOMRect));
  assert.ok(source && panels && source.bottom <= panels.top && panels.bottom <= 1024 && panels.height > 300);
  assert.equal(await v.page.evaluate(() => document.documentElement.scrollWidth), 768);
  const paper = () => v.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await v.click('#theme');
  await v.reload();
  await eventually(async () => assert.notEqual(await paper(), light));
  assert.deepEqual(await v.page.evaluate(async () => (await document.fonts.load('1em Code', 'μ̃')).map((font) => font.status)), ['loaded']);
});
