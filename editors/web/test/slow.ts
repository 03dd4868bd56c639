// Makes the server slow, to show what happens between a request and its answer.
import assert from 'node:assert/strict';
import type { Page } from 'puppeteer-core';
import { eventually } from './visitor';

/** Each message of a page loaded from now on reaches the server this late, in milliseconds. */
export async function lag(page: Page, delay: number): Promise<void> {
  await page.evaluateOnNewDocument((delay) => {
    const post: (this: Worker, message: unknown) => void = Reflect.get(Worker.prototype, 'postMessage');
    Worker.prototype.postMessage = function (message: unknown) {
      setTimeout(() => post.call(this, message), delay);
    };
  }, delay);
}

export interface Gate {
  /** Waits until the request has been made. */
  reached(): Promise<void>;
  /** Passes on what was held, and waits until the server has nothing left to answer. */
  open(): Promise<void>;
}

/** Holds back the next request with this method, and all that is sent after it. */
export async function holdAt(page: Page, method: string): Promise<Gate> {
  const gate = await page.evaluateHandle((method) => {
    const post: (this: Worker, message: unknown) => void = Reflect.get(Worker.prototype, 'postMessage');
    const state = { closed: true, held: [] as (() => void)[], unanswered: new Set<number>() };
    Worker.prototype.postMessage = function (message: unknown) {
      const sent = (typeof message === 'string' ? JSON.parse(message) : {}) as { id?: number; method?: string };
      const { id } = sent;
      if (sent.method && id !== undefined) {
        state.unanswered.add(id);
        this.addEventListener('message', ({ data }: MessageEvent<string | null>) => {
          const answer = JSON.parse(data ?? '{}') as typeof sent;
          if (!answer.method && answer.id === id) state.unanswered.delete(id);
        });
      }
      if (state.closed && (sent.method === method || state.held.length > 0)) state.held.push(() => post.call(this, message));
      else post.call(this, message);
    };
    return state;
  }, method);
  return {
    reached: () => eventually(async () => assert.ok(await gate.evaluate(({ held }) => held.length), `${method} was not sent`)),
    async open() {
      await gate.evaluate((state) => {
        state.closed = false;
        for (const send of state.held) send();
      });
      await eventually(async () => assert.equal(await gate.evaluate(({ unanswered }) => unanswered.size), 0));
    },
  };
}
