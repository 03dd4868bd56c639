// Gives each test a new visitor, with empty storage, in one browser.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import type { Browser, ElementHandle } from 'puppeteer-core';
import { isFirefox, launch, serve, type Served } from './browser';
import { lag } from './slow';
import { eventually, Visitor } from './visitor';

export const prelude = 'atom X\nconst a, b : X\n';

export let served: Served;
let browser: Browser;
const folder = mkdtempSync(join(tmpdir(), 'lvtau-web-'));

before(async () => {
  [served, browser] = await Promise.all([serve(), launch()]);
});

after(async () => {
  served.close();
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Firefox runs those that ask for it. Chromium runs all. */
export function test(name: string, body: (visitor: Visitor) => Promise<void>, { firefox = false } = {}): void {
  if (isFirefox && !firefox) return;
  it(name, async () => {
    const context = await browser.createBrowserContext(isFirefox ? {} : { downloadBehavior: { policy: 'allow', downloadPath: folder } });
    const visitor = new Visitor(await context.newPage(), served.url);
    try {
      if (process.env.LAG) await lag(visitor.page, Number(process.env.LAG));
      await body(visitor);
      assert.deepEqual(visitor.faults, []);
    } catch (error) {
      await visitor.page.screenshot({ path: `dist/failed-${name.replace(/\W+/g, '-')}.png` });
      throw error;
    } finally {
      await context.close();
    }
  });
}

export async function upload({ page }: Visitor, name: string, content: string | Buffer): Promise<void> {
  const path = join(mkdtempSync(join(folder, 'upload-')), name);
  writeFileSync(path, content);
  await ((await page.$('#picker')) as ElementHandle<HTMLInputElement>).uploadFile(path);
}

export function downloaded(name: string): Promise<string> {
  return eventually(() => {
    const text = readFileSync(join(folder, name), 'utf8');
    assert.notEqual(text, '');
    return text;
  });
}
