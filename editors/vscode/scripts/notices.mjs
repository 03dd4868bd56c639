// Gathers the licences of the code that the extension and the server bundle.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @param {string[]} inputs the files that went into the extension's bundle
 * @param {string} server the server's executable
 */
export function notices(inputs, server) {
  const packages = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const modules = go('version', '-m', server).match(/(?<=^\tdep\t)\S+/gm) ?? [];
  go('mod', 'download', ...modules);
  return [
    ...[...packages].sort().map((folder) => notice(folder.replace(/.*node_modules\//, ''), folder)),
    ...modules.map((module) => notice(module, go('list', '-m', '-f', '{{.Dir}}', module))),
    notice('The Go runtime and standard library', go('env', 'GOROOT')),
  ].join('\n');
}

/** @param {string[]} args */
function go(...args) {
  return execFileSync('go', args, { encoding: 'utf8' }).trim();
}

/**
 * @param {string} name
 * @param {string} folder
 */
function notice(name, folder) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|patents)/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file in ${folder}`);
  return [`===== ${name} =====\n`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))].join('\n');
}
