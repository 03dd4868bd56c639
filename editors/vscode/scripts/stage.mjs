// Lays out the extension in a folder that already holds server/.
// usage: node scripts/stage.mjs DIR
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { notices } from './notices.mjs';

const [stage] = process.argv.slice(2);
if (!stage) throw new Error('usage: node scripts/stage.mjs DIR');

const common = { bundle: true, minify: true, target: 'es2022', outdir: join(stage, 'dist') };
const extension = await build({ ...common, entryPoints: ['src/extension.ts'], platform: 'node', external: ['vscode'], metafile: true });
await build({ ...common, entryPoints: { webview: 'src/webview/main.ts' } });

const copied = ['language', 'README.md'];
for (const name of copied) cpSync(name, join(stage, name), { recursive: true });

const server = join(stage, 'server', ...readdirSync(join(stage, 'server')));
writeFileSync(join(stage, 'ThirdPartyNotices.txt'), notices(Object.keys(extension.metafile.inputs), server));

const version = /^v?(\d+\.\d+\.\d+)$/.exec(process.env.LVTAU_VERSION ?? '')?.[1] ?? manifest.version;
const files = [...copied, 'dist', 'server', 'ThirdPartyNotices.txt'];
const packaged = { ...manifest, version, files, scripts: undefined, dependencies: undefined, devDependencies: undefined };
writeFileSync(join(stage, 'package.json'), JSON.stringify(packaged, null, 2));
