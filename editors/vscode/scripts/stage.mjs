// Lays out the extension in a folder that already holds server/ and its licenses/.
// usage: node scripts/stage.mjs DIR
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

const [stage] = process.argv.slice(2);
if (!stage) throw new Error('usage: node scripts/stage.mjs DIR');

const common = { bundle: true, minify: true, target: 'es2022', outdir: join(stage, 'dist') };
const extension = await build({ ...common, entryPoints: ['src/extension.ts'], platform: 'node', external: ['vscode'], metafile: true });
await build({ ...common, entryPoints: { webview: 'src/page.ts' } });

const copied = ['language', 'walkthrough', 'README.md'];
for (const name of copied) cpSync(name, join(stage, name), { recursive: true });
cpSync('node_modules/vscode-oniguruma/release/onig.wasm', join(stage, 'dist/onig.wasm'));
const examples = '../../docs/examples';
for (const name of readdirSync(examples)) if (name.endsWith('.lvt')) cpSync(join(examples, name), join(stage, 'examples', name));

const bundled = Object.keys(extension.metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
for (const folder of new Set(bundled)) {
  const licences = readdirSync(folder).filter((file) => /^licen[cs]e|notices/i.test(file));
  if (licences.length === 0) throw new Error(`${folder} has no licence file`);
  for (const file of licences) cpSync(join(folder, file), join(stage, 'licenses/npm', folder.replace(/.*node_modules\//, ''), file));
}

const version = /^v?(\d+\.\d+\.\d+)$/.exec(process.env.LVTAU_VERSION ?? '')?.[1] ?? manifest.version;
const files = [...copied, 'dist', 'examples', 'server', 'licenses'];
const packaged = { ...manifest, version, files, scripts: undefined, dependencies: undefined, devDependencies: undefined };
writeFileSync(join(stage, 'package.json'), JSON.stringify(packaged, null, 2));
