import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import manifest from '../../package.json';

it("the manifest declares the server's settings, with their defaults", () => {
  const section = /^## Settings$[^]*?^## /m.exec(readFileSync('../../docs/protocol.md', 'utf8'))?.[0] ?? '';
  const documented = [...section.matchAll(/^\| `([\w.]+)` \| `?(\w+|\{\})`? \|/gm)].map(([, key = '', value]) => [`lvtau.${key}`, value]);
  const declared = Object.entries(manifest.contributes.configuration.properties)
    .filter(([key]) => !/^lvtau\.(server|sequent|abbreviations)\b/.test(key))
    .map(([key, setting]) => [key, JSON.stringify(setting.default)]);
  assert.deepEqual(declared, documented);
});
