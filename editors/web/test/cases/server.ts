import assert from 'node:assert/strict';
import { holdAt } from '../slow';
import { prelude, served, test } from '../suite';
import { eventually, linkTo, type Visitor } from '../visitor';

const endless = '#untyped\ndef id = λx. x\n#run (λx. x x) (λx. x x)\n';

const worker = ({ page }: Visitor) => eventually(() => page.workers().at(-1) ?? assert.fail('there is no worker'));

async function kill(v: Visitor): Promise<void> {
  const old = await worker(v);
  await old.evaluate(() => void setTimeout(() => reportError(new Error('killed by the test'))));
  await eventually(() => assert.ok(!v.page.workers().includes(old)));
}

test('an endless run leaves typing and hover alive, and can be stopped', async (v) => {
  await v.visit(linkTo(endless));
  // Each run ends at the limit on steps. Together they outlast the test.
  for (let i = 0; i < 8; i++) await v.lens('Run');
  await v.sees('#status', /steps.*Stop/);
  await v.hover('def ^id', /id/);
  await v.clickAt('^def id');
  await v.type('def f = g\n');
  await v.sees('#editors >>> .cm-lintRange-error', /^g$/);
  await v.sees('#status', /steps.*Stop/);
  await v.click('#status-action', 'Stop');
  await v.sees('#status', /1 error/);
}, { firefox: true });

test('a long move of the stepper leaves the server listening', async (v) => {
  await v.visit(linkTo(endless));
  await v.lens('Trace');
  await v.sees('#stepper >>> .betas', /^0 Beta/);
  const thread = await worker(v);
  await v.press('End');
  await v.sees('#stepper >>> nav[aria-busy=true]', /./);
  await thread.evaluate(() => undefined);
  assert.ok(await v.page.$('#stepper >>> nav[aria-busy=true]'), 'the worker answered only after the move');
});

test('a worker that dies is replaced, with the text and the step as they were', async (v) => {
  await v.visit(linkTo(`${prelude}#run (λx. x) a\n`));
  await v.press('Control+End');
  await v.type('#run b');
  await v.lens('Trace');
  await v.sees('#stepper >>> .betas', /^0 Beta/);
  await v.press('End');
  await v.sees('#stepper >>> .betas', /^1 Beta/);
  await kill(v);
  await v.hover('#run ^b', /b : X/);
  await v.sees('#stepper >>> .betas', /^1 Beta/);
  await v.click('#stepper >>> [aria-label=Start]');
  await v.sees('#stepper >>> .betas', /^0 Beta/);

  await kill(v);
  await kill(v);
  await v.sees('#status', /keeps stopping.*killed by the test/);
  await v.clickAt('#run ^b');
  await v.type('c');
  await v.sees('#editors >>> .cm-lintRange-error', /^cb$/);
});

test('a hover that a dying worker never answers is no fault', async (v) => {
  await v.visit(linkTo(prelude));
  const gate = await holdAt(v.page, 'textDocument/hover');
  await v.pointAt('const ^a');
  await gate.reached();
  await kill(v);
  assert.deepEqual(v.faults, []);
});

test('a worker that hangs can be restarted', async (v) => {
  await v.visit();
  await (await worker(v)).evaluate(() => void setTimeout(() => { for (const end = Date.now() + 60_000; Date.now() < end; ); }));
  await v.sees('#status', /not answering/);
  await v.click('#status-action', 'Restart');
  await v.sees('#status', /No errors/);
});

test('the largest numeral and the deepest nesting are checked', async (v) => {
  const nested = (depth: number) => `${'id ('.repeat(depth)}a${')'.repeat(depth)}`;
  await v.visit(linkTo(`import std.nat\n${prelude}def id = λx. x\n#run 10000 id a ⇒ a\ndef deep = ${nested(9_990)}\n`));
  await v.sees('#status', /No errors/);
  await v.sees('#editors >>> .result', /✓ a/);
});

test('a server that cannot be fetched is reported, and tried again on request', async (v) => {
  served.missing.add('server.bin');
  try {
    await v.page.goto(v.url);
    await v.sees('#status', /could not be loaded.*404/);
  } finally {
    served.missing.clear();
  }
  assert.match(v.faults.splice(0).join(), /404/);
  await v.click('#status-action', 'Restart');
  await v.sees('#status', /No errors/);
});
