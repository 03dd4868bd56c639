import assert from 'node:assert/strict';
import { inflateRawSync } from 'node:zlib';
import { downloaded, prelude, test, upload } from '../suite';
import { eventually, linkTo, Visitor } from '../visitor';

test('work survives a reload, and a link of the same name does not overwrite it', async (v) => {
  await v.visit(linkTo('-- mine'));
  await v.press('Control+End');
  await v.type(', edited');
  await v.reload();
  await v.has(/^-- mine, edited$/);
  await v.sees('#files', /^test\.lvt×$/);

  await v.visit(linkTo('-- theirs'));
  await v.has(/^-- theirs$/);
  await v.press('Control+End');
  await v.type('!');
  await v.reload();
  await v.has(/^-- theirs!$/);
  await v.click('#files .name', 'test.lvt');
  await v.has(/^-- mine, edited$/);
}, { firefox: true });

test('a share link holds the program', async (v) => {
  await v.visit(linkTo('-- μ̃ 𝕀', 'é+.lvt'));
  await v.page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await v.click('#share');
  await v.sees('#share-dialog[open]', /Copy/);
  const { hash } = new URL(await v.page.$eval('#link', (field) => (field as HTMLInputElement).value));
  const fields = new URLSearchParams(hash.slice(1));
  assert.equal(inflateRawSync(Buffer.from(fields.get('program') ?? '', 'base64url')).toString(), '-- μ̃ 𝕀');
  await v.visit(hash);
  await v.has(/^-- μ̃ 𝕀$/);
});

test('a broken or huge link gets a message, and the page still works', async (v) => {
  const whole = linkTo(prelude.repeat(3) + 'def f = λx. x').replace(/&.*/, '');
  await v.visit(whole.slice(0, -8));
  await v.sees('#notice', /broken/);
  for (const [fragment, message] of [
    [linkTo(Buffer.alloc(2 << 20, ' ')), /too large/],
    ['#program=%%%', /broken/],
    ['#example=none', /no example none/],
    [linkTo(Buffer.from([0xff, 0xfe])), /broken/],
  ] as const) {
    await v.page.goto(v.url + fragment);
    await v.sees('#notice', message);
  }
  await v.has(/callcc/);
}, { firefox: true });

test('markup in a program or its name stays text', async (v) => {
  const markup = '<img src=x> <b>bold</b> [link](x)';
  await v.visit(linkTo(`${prelude}-- \`\`\` ${markup}\ndef f = a\n#run f\nimport "${markup}"\n`, '../<b>x</b>.lvt'));
  await v.hover('#run ^f', /<img src=x> <b>bold<\/b> \[link\]\(x\)/);
  assert.equal(await v.page.$('#editors >>> .cm-tooltip :is(img, b, a)'), null);
  await v.clickAt('import ^"');
  await v.sees('#sequent >>> .note', /<img src=x>/);
  assert.equal(await v.page.$('#sequent >>> img'), null);
  await v.sees('#files .name', /^[\w.-]+$/);
});

test('opened files import each other, and can be downloaded and deleted', async (v) => {
  await v.visit();
  await upload(v, 'main.lvt', 'import "base.lvt"\r\n#run a ⇒ a\r\n');
  await v.sees('#status', /error/);
  await upload(v, 'base.lvt', prelude);
  await v.sees('#files', /base/);
  await v.click('#files .name', 'main');
  await v.sees('#editors >>> .result', /✓ a/);
  await v.click('#download');
  assert.equal(await downloaded('main.lvt'), 'import "base.lvt"\n#run a ⇒ a\n');
  await upload(v, 'picture.lvt', Buffer.from([0x89, 0x50]));
  await v.sees('#notice', /not text/);

  v.page.once('dialog', (dialog) => void dialog.accept());
  await v.click('[aria-label="Delete base.lvt"]');
  await v.sees('#status', /error/);
  await v.reload();
  await v.sees('#files', /^main\.lvt×$/);
});

test("two windows keep each other's edits", async (v) => {
  await v.visit(linkTo(''));
  await v.type('-- one');
  const other = new Visitor(await v.page.browserContext().newPage(), v.url);
  await other.visit();
  await other.press('Control+End');
  await other.type(' two');
  await v.page.bringToFront();
  await v.has(/^-- one two$/);
});

test('a full storage is reported', async (v) => {
  await v.visit(linkTo(''));
  await v.page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await v.type('-');
  await v.sees('#notice', /not saved/);
});

test('every example opens without an error', async (v) => {
  await v.visit();
  const names = (await v.text('#example-list b')).split('\n');
  assert.ok(names.length >= 9);
  for (const name of names) {
    await v.click('#examples');
    await v.click(`#example-list button:nth-child(${names.indexOf(name) + 1})`);
    await eventually(async () => assert.equal(await v.text('#files .name'), `${name}.lvt`));
    await v.checked();
    assert.doesNotMatch(await v.text('#status'), /\d error/, name);
  }
});
