// Writes the site, given a folder that has server.wasm, wasm_exec.js and the server's licenses.
// usage: node scripts/site.mjs STAGE OUT
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { argv } from 'node:process';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { codeFont } from './font.mjs';

const [stage = '', out = ''] = argv.slice(2);
const read = (/** @type {string[]} */ ...path) => readFileSync(join(...path), 'utf8');
const write = (/** @type {string} */ name, /** @type {string | Uint8Array} */ data) => writeFileSync(join(out, name), data);
const programsIn = (/** @type {string} */ folder) => readdirSync(folder).filter((name) => name.endsWith('.lvt')).sort();

/** An example's title is the first sentence of its opening comment. */
function example(/** @type {string} */ name) {
  const text = read('../../docs/examples', name);
  const comment = (/^(--.*\n)*/.exec(text)?.[0] ?? '').replace(/^-- ?/gm, '').replaceAll('\n', ' ');
  return { name, text, title: comment.split(/(?<=\.) /)[0] };
}

/** Gathers the licences of the server's modules, and of the npm packages in these folders. */
function licences(/** @type {Set<string>} */ packages) {
  const go = join(stage, 'licenses');
  const inServer = readdirSync(go, { recursive: true, encoding: 'utf8' }).map((path) => join(go, path));
  const inPage = [...packages].flatMap((folder) => {
    const found = readdirSync(folder).filter((name) => /^(licen[cs]e|notice|thirdparty)/i.test(name));
    if (found.length === 0) throw new Error(`${folder} has no licence file`);
    return found.map((name) => join(folder, name));
  });
  const heading = (/** @type {string} */ path) => relative(path.startsWith(go) ? go : 'node_modules', dirname(path));
  const files = [...inServer, ...inPage].filter((path) => statSync(path).isFile()).sort();
  return '\uFEFF' + files.map((path) => `==== ${heading(path)}\n\n${read(path)}`).join('\n\n');
}

const server = gzipSync(readFileSync(join(stage, 'server.wasm')), { level: 9 });
// The build's stamp is a hash of the bundles, so they are made with a placeholder.
const placeholder = '?BUILD-STAMP';
const constants = {
  query: placeholder,
  serverSize: server.length,
  examples: programsIn('../../docs/examples').map(example),
  modules: programsIn('../../analysis/internal/std').map((name) => `std.${basename(name, '.lvt')}`),
};
const { outputFiles, metafile } = await build({
  entryPoints: { main: 'src/main.ts', worker: 'src/server/worker.ts' },
  define: { BUILD: JSON.stringify(constants) },
  loader: { '.css': 'text' },
  tsconfig: 'tsconfig.json',
  target: 'es2022',
  outdir: out,
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
});

const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
texts.set('worker.js', `${read(stage, 'wasm_exec.js')}\n${texts.get('worker.js') ?? ''}`);
texts.set('style.css', read('page/style.css'));
texts.set('index.html', read('page/index.html'));
const stamp = createHash('sha256').update(server).update([...texts.values()].join()).digest('hex').slice(0, 12);
for (const [name, text] of texts) write(name, text.replaceAll(placeholder, `?v=${stamp}`));

// Under a name that ends in .gz, some servers would have the browser unpack it first.
write('server.bin', server);
copyFileSync('node_modules/vscode-oniguruma/release/onig.wasm', join(out, 'oniguruma.wasm'));
copyFileSync('page/icon.svg', join(out, 'icon.svg'));
for (const weight of [400, 700]) write(`code-${weight}.woff2`, await codeFont(weight));

const bundled = Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
write('licenses.txt', licences(new Set([...bundled, 'node_modules/@fontsource/iosevka'])));
