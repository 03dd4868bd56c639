// Starts a plain file server on this machine, and a browser.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import puppeteer, { type Browser } from 'puppeteer-core';

export const site = process.env.LVTAU_SITE ?? 'dist/site';
export const isFirefox = process.env.LVTAU_BROWSER === 'firefox';

// Like many servers, it compresses nothing, and does not know WebAssembly's type.
const types: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const prefix = '/~someone/a%20course/';

export interface Served {
  url: string;
  /** Files to answer with 404. */
  missing: Set<string>;
  close(): void;
}

export async function serve(): Promise<Served> {
  const missing = new Set<string>();
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0] ?? '';
    const name = path.slice(prefix.length) || 'index.html';
    const found = path.startsWith(prefix) && !missing.has(name) ? readFile(join(site, name)) : Promise.reject(new Error(path));
    found.then(
      (data) => response.writeHead(200, { 'Content-Type': types[extname(name)] ?? 'application/octet-stream' }).end(data),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`, missing, close: () => server.close().closeAllConnections() };
}

export function launch(): Promise<Browser> {
  return puppeteer.launch({
    timeout: 120_000,
    defaultViewport: { width: 1360, height: 800 },
    ...(isFirefox
      ? { browser: 'firefox', executablePath: process.env.LVTAU_FIREFOX ?? '/usr/bin/firefox-esr' }
      : {
          executablePath: process.env.LVTAU_CHROMIUM ?? '/usr/bin/chromium',
          args: ['--no-sandbox', '--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
        }),
  });
}
