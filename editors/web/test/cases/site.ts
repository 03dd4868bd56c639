import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { site } from '../browser';

it('the site is at most 6 MiB compressed', (t) => {
  const size = readdirSync(site).reduce((sum, name) => sum + gzipSync(readFileSync(join(site, name))).length, 0) / 2 ** 20;
  t.diagnostic(`${size.toFixed(2)} MiB`);
  assert.ok(size > 1 && size <= 6, `${size} MiB`);
});
