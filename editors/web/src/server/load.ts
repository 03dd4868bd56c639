/** Fetches and compiles the server. It is stored compressed, since a plain file server would not compress it. */
export async function loadServer(progress: (fraction: number) => void): Promise<WebAssembly.Module> {
  const response = await fetch(`server.bin${BUILD.query}`);
  if (!response.ok || !response.body) throw new Error(`the web server answered ${response.status}`);
  let received = 0;
  const counter = new TransformStream<BufferSource, BufferSource>({
    transform(chunk, stream) {
      received += chunk.byteLength;
      progress(received / BUILD.serverSize);
      stream.enqueue(chunk);
    },
  });
  const code = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compileStreaming(new Response(code, { headers: { 'Content-Type': 'application/wasm' } }));
}
