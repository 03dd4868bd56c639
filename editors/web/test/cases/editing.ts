import assert from 'node:assert/strict';
import { prelude, test } from '../suite';
import { linkTo } from '../visitor';

test('a program typed key by key gets its symbols, errors, colours and results', async (v) => {
  await v.visit(linkTo(prelude));
  await v.sees('#symbols', /μ̃/);
  await v.press('Control+End');
  await v.type('def id : X \\to X = \\lambda x. \\mu \\alpha. \\<x \\|| \\mut y. \\<y \\|| \\alpha\\>\\>\n#run id c');
  await v.has(/def id : X → X = λ ?x\. μ ?α\. ⟨x ‖ μ̃ ?y\. ⟨y ‖ α⟩⟩\n#run id c$/);
  await v.sees('#status', /1 error/);
  await v.sees('#editors >>> .cm-lintRange-error', /^c$/);
  await v.press('Backspace');
  await v.type('a \\=> a');
  await v.sees('#status', /No errors/);
  await v.sees('#editors >>> .result.passed', /✓ a/);
  await v.sees('#editors >>> .keyword', /^μ̃$/m);
  await v.sees('#editors >>> .name-macro', /^α$/m);
  await v.hover('#run ^id', /X → X/);
}, { firefox: true });

test('undo gives an abbreviation back, and a tap types a symbol', async (v) => {
  await v.visit(linkTo('-- '));
  await v.sees('#symbols', /μ̃/);
  await v.press('Control+End');
  await v.type('\\to ');
  await v.has(/^-- → $/);
  await v.press('Control+z');
  await v.has(/^-- \\to $/);
  await v.click('#symbols button', 'μ̃');
  await v.type('x');
  await v.has(/^-- \\to μ̃x$/);
});

test('completion, renaming and formatting', async (v) => {
  await v.visit(linkTo(`${prelude}def  identity=λx.x\n`));
  await v.press('Control+End');
  await v.type('#run iden');
  await v.sees('#editors >>> .cm-tooltip-autocomplete [aria-selected]', /identity/);
  await v.click('#editors >>> .cm-tooltip-autocomplete li', 'identity');
  await v.type(' a');
  await v.has(/#run identity a$/);

  await v.clickAt('λ^x');
  await v.press('F2');
  await v.sees('#editors >>> .cm-dialog', /New name/);
  await v.type('y\n');
  await v.has(/λy\.y/);
  await v.clickAt('#run ^identity');
  await v.click('#rename');
  await v.sees('#editors >>> .cm-dialog', /New name/);
  await v.type('let\n');
  await v.sees('#notice .error', /let/);
  await v.click('#format');
  await v.has(/def identity = λy\. y\n/);
});

test('the keyboard alone proves a theorem, and leaves the editor', async (v) => {
  await v.visit(linkTo('def k : ∀A B. A → B → A = ?\n'));
  await v.sees('#status', /1 hole/);
  await v.press('F8', 'Control+.');
  await v.sees('#editors >>> .actions button:focus', /./);
  const titles = (await v.text('#editors >>> .actions button')).split('\n');
  const index = titles.findIndex((title) => title.startsWith('Prove'));
  assert.notEqual(index, -1, titles.join('\n'));
  await v.press(...Array<string>(index).fill('ArrowDown'), 'Enter');
  await v.has(/= λ/);
  await v.sees('#status', /No errors/);
  await v.press('Tab');
  assert.notEqual(await v.page.evaluate(() => document.activeElement?.id), 'editors');
});

test('a definition leads into the library, which cannot be edited', async (v) => {
  await v.visit(linkTo('import std.logic\n#check pair\n'));
  await v.clickAt('#check ^pair');
  await v.press('Control+b');
  await v.sees('#files [aria-current=true]', /^std\.logic$/);
  await v.sees('#sequent >>> .panel', /std\.logic:/);
  await v.type('zzz');
  await v.click('#symbols button', '⊥');
  await v.has(/^def pair /m);
  await v.sees('#status', /No errors/);
  await v.click('#examples');
  await v.click('#module-list button', 'std.nat');
  await v.sees('#files', /test\.lvt.*std\.logic.*std\.nat/);
});
