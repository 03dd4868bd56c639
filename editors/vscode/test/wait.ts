import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import type { Locator } from 'playwright-core';

/** How long anything may take, in milliseconds. Only a failing test waits this long. */
export const patience = Number(process.env.LVTAU_PATIENCE ?? 120_000);

/** Tries until there is no error, or throws the last one. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}

/** Waits until the elements that match have exactly these texts. */
export function reads(elements: Locator, ...expected: string[]): Promise<void> {
  return eventually(async () => assert.deepEqual(await elements.allTextContents(), expected));
}
