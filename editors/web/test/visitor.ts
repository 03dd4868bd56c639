// What a visitor does with the page, and what they see.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { deflateRawSync } from 'node:zlib';
import type { ElementHandle, KeyInput, Page } from 'puppeteer-core';

const patience = 1000 * Number(process.env.PATIENCE ?? 60);

export const linkTo = (text: string | Buffer, name = 'test.lvt') =>
  `#program=${deflateRawSync(text).toString('base64url')}&name=${encodeURIComponent(name)}`;

/** Tries a check until it passes. */
export async function eventually<T>(check: () => Promise<T> | T): Promise<T> {
  for (const deadline = Date.now() + patience; ; ) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/** Fails if the click misses, as when an answer of the server's moves or replaces the element under the pointer. */
async function clickOn(node: ElementHandle): Promise<void> {
  const events = await node.evaluateHandle((n) => {
    const events: Event[] = [];
    for (const type of ['mousedown', 'click']) n.addEventListener(type, (event) => events.push(event));
    return events;
  });
  await node.click();
  // A completion is taken on the press, and is gone by the release.
  assert.ok(await events.evaluate((all) => all.some((event) => event.type === 'click' || event.defaultPrevented)), 'the click missed');
}

export class Visitor {
  /** Uncaught errors, breaches of the content security policy, and requests to other places. */
  readonly faults: string[] = [];

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
    page.on('request', (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(url) || this.faults.push(request.url()));
  }

  /** Loads the page afresh, and waits for diagnostics. */
  async visit(fragment = ''): Promise<void> {
    if (this.page.url() !== 'about:blank') await this.page.goto('about:blank');
    await this.page.goto(this.url + fragment);
    await this.checked();
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.checked();
  }

  async checked(): Promise<void> {
    await this.sees('#status[aria-busy=false]:is([data-state=clean], [data-state=problems], [data-state=holes])', /./);
  }

  /** The text of all that a selector finds, a line each. `>>>` in it enters shadow roots. */
  async text(selector: string): Promise<string> {
    return (await this.page.$$eval(selector, (all) => all.map((node) => node.textContent))).join('\n');
  }

  async sees(selector: string, pattern: RegExp): Promise<void> {
    await eventually(async () => assert.match(await this.text(selector), pattern));
  }

  /** The program in view, without what the server adds to it. */
  program(): Promise<string> {
    return this.page.$$eval('#editors >>> .cm-line', (lines) =>
      lines
        .map((line) => {
          const copy = line.cloneNode(true) as Element;
          for (const widget of copy.querySelectorAll('[contenteditable=false]')) widget.remove();
          return copy.textContent;
        })
        .join('\n'),
    );
  }

  async has(pattern: RegExp): Promise<void> {
    await eventually(async () => assert.match(await this.program(), pattern));
  }

  /** Clicks the first element with this text. */
  async click(selector: string, text = ''): Promise<void> {
    await eventually(async () => {
      for (const node of await this.page.$$(selector)) {
        if (await node.evaluate((n, t) => n.textContent.includes(t), text)) return clickOn(node);
      }
      throw new Error(`no ${selector} has "${text}"; there are:\n${await this.text(selector)}`);
    });
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  /** Presses keys such as `Control+End`. */
  async press(...chords: string[]): Promise<void> {
    for (const chord of chords) {
      const keys = chord.split('+') as KeyInput[];
      for (const key of keys) await this.page.keyboard.down(key);
      for (const key of keys.reverse()) await this.page.keyboard.up(key);
    }
  }

  /** Points at the character after the `^` in a piece of the program. */
  async pointAt(marked: string): Promise<{ x: number; y: number }> {
    const place = await this.page.$eval(
      '#editors >>> .cm-content',
      (content, piece, offset) => {
        const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
        const characters: [Node, number, string][] = [];
        while (walker.nextNode()) {
          const node = walker.currentNode;
          if (!node.parentElement?.closest('[contenteditable=false]')) node.textContent?.split('').forEach((c, i) => characters.push([node, i, c]));
        }
        const start = characters.map(([, , c]) => c).join('').indexOf(piece);
        const [node, i] = (start >= 0 && characters[start + offset]) || [];
        if (!node || i === undefined) throw new Error(`the program has no "${piece}"`);
        const range = new Range();
        range.setStart(node, i);
        range.setEnd(node, i + 1);
        const { x, y, height } = range.getBoundingClientRect();
        return { x: x + 2, y: y + height / 2 };
      },
      marked.replace('^', ''),
      marked.indexOf('^'),
    );
    await this.page.mouse.move(place.x, place.y);
    return place;
  }

  async clickAt(marked: string): Promise<void> {
    await eventually(async () => {
      const place = await this.pointAt(marked);
      await this.page.mouse.click(place.x, place.y);
      assert.deepEqual(await this.pointAt(marked), place, 'a hint moved the text under the pointer');
    });
  }

  async hover(marked: string, pattern: RegExp): Promise<void> {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.pointAt(marked);
      for (let i = 0; i < 30 && !(await this.page.$('#editors >>> .cm-lsp-hover-tooltip')); i++) await sleep(100);
      assert.match(await this.text('#editors >>> .cm-tooltip-hover'), pattern);
    });
  }

  lens(title: string): Promise<void> {
    return this.click('#editors >>> .lenses button', title);
  }
}
