// The worker's script, which follows Go's wasm_exec.js. It is sent the compiled server, and then the protocol's
// messages as strings. It answers null with null, to show that it is alive.

interface Scope {
  Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };
  fs: Record<string, unknown>;
  lvtauSend(message: string): void;
  lvtauReceive(message: string): void;
}

const scope = globalThis as unknown as Scope;
scope.lvtauSend = (message) => postMessage(message);

// There is no disk, so a file that is not open is missing.
const missing = Object.assign(new Error('no such file'), { code: 'ENOENT' });
scope.fs.stat = scope.fs.lstat = (_path: string, done: (error: Error) => void) => queueMicrotask(() => done(missing));

/** What came before the server had started. */
let early: string[] | undefined = [];

async function serve(code: WebAssembly.Module): Promise<void> {
  const go = new scope.Go();
  const running = go.run(await WebAssembly.instantiate(code, go.importObject));
  for (const message of early ?? []) scope.lvtauReceive(message);
  early = undefined;
  await running;
  throw new Error('the server has exited');
}

onmessage = ({ data }: MessageEvent<WebAssembly.Module | string | null>) => {
  if (data === null) postMessage(null);
  else if (typeof data !== 'string') serve(data).catch(reportError);
  else if (early) early.push(data);
  else scope.lvtauReceive(data);
};

export {};
