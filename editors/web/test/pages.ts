// The whole site, as docs/site/build makes it.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { site } from './browser';
import { test } from './suite';
import { eventually, type Visitor } from './visitor';

const chapter = 'docs/course/3-control.html';
const tip = '.tip:not([hidden])';
/** The `p` that `bluff` throws. */
const thrown = 'figure:has([id="def:bluff"]) [data-sequent$="⊢V p : X"]';

async function follow({ page }: Visitor, selector: string): Promise<void> {
  await Promise.all([page.waitForNavigation(), page.click(selector)]);
}

test('links lead from the front page to every page, and each leads somewhere', async ({ page, url }) => {
  const anchors = new Map<string, string[]>();
  const links = new Map([[`${url}index.html`, 'the start']]);
  for (const [link, from] of links) {
    const [address = '', fragment] = link.split('#');
    if (!address.endsWith('.html') || address.includes('/playground/')) {
      if (!anchors.has(address)) assert.ok((await fetch(address)).ok, `${address}, from ${from}`);
      anchors.set(address, []);
      continue;
    }
    if (!anchors.has(address)) {
      assert.ok((await page.goto(address))?.ok(), `${address}, from ${from}`);
      const ids = await page.$$eval('[id]', (all) => all.map((node) => node.id));
      assert.equal(new Set(ids).size, ids.length, `${address} repeats an anchor`);
      anchors.set(address, ids);
      for (const href of await page.$$eval('a', (all) => all.map((a) => a.href))) if (href.startsWith(url)) links.set(href, address);
    }
    if (fragment) assert.ok(anchors.get(address)?.includes(decodeURIComponent(fragment)), `${link}, from ${from}`);
  }
  const pages = readdirSync(site, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.html'));
  assert.deepEqual(pages.filter((name) => !anchors.has(url + name)), []);
});

test('a reader goes from the front page to a chapter, hovers a phrase, and follows a name into the library', async (v) => {
  await v.page.goto(v.url);
  await follow(v, 'main a[href$="tutorial.html"]');
  await follow(v, 'main a[href$="3-control.html"]');
  await v.page.hover(thrown);
  await v.sees(tip, /α : X ∨ ¬X.*p : X|α : \(X ∨ ¬X\).*p : X/);
  await v.page.hover('h1');
  await v.sees(tip, /^$/);
  await follow(v, 'pre a[href$="#def:inl"]');
  await v.sees('h1', /^std\.logic$/);
  await v.sees(':target', /^inl$/);
});

test('the keys reach every phrase, and a first tap on a name stays on the page', async (v) => {
  await v.page.setViewport({ width: 380, height: 700, hasTouch: true, isMobile: true });
  await v.page.goto(v.url + chapter);
  assert.equal(await v.page.evaluate(() => document.documentElement.scrollWidth), 380);
  await v.page.focus('figure:has([id="def:callcc"]) .open');
  await v.press('Tab', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await v.sees(tip, /⊢v λf\. catch/);
  await v.press('Escape');
  await v.sees(tip, /^$/);
  await v.page.tap('pre a[href$="#def:inl"]');
  await v.sees(tip, /∨ introduction, on the left/);
  await Promise.all([v.page.waitForNavigation(), v.page.tap('pre a[href$="#def:inl"]')]);
  await v.sees('h1', /^std\.logic$/);
});

test('without scripts, a page has its mathematics, its results and its sequents', async (v) => {
  await v.page.setJavaScriptEnabled(false);
  await v.page.goto(v.url + chapter);
  await v.sees('math', /¬/);
  await v.sees('.result', /\(\(A → B\) → A\) → A/);
  await v.page.hover(thrown);
  assert.match(await v.page.$eval(thrown, (token) => getComputedStyle(token, '::after').content), /⊢V p : X/);
});

test('a block opens in the playground with what it depends on, and an exercise without its solution', async (v) => {
  await v.page.goto(v.url + chapter);
  await follow(v, 'figure:has(.trace) .open');
  await v.checked();
  await v.has(/^import std\.logic\n[^]*def bluff[^]*#run bluff \(λ_\. a\) \(λrefute\. refute b\)/);
  await v.sees('#status', /No errors/);
  await v.page.goto(v.url + chapter);
  await follow(v, 'figure:has([id="def:irrefutable"]) .open');
  await eventually(() => v.page.$eval('#status[data-state=holes]', () => true));
  await v.has(/def irrefutable : ∀A\. ¬¬\(A ∨ ¬A\) = \?\s*$/);
});
