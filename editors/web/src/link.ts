// Share links: #program=DATA&name=NAME, as docs/playground.md describes them.

export interface Program {
  name: string;
  text: string;
}

const maxBytes = 1 << 20;

export async function fragmentOf({ name, text }: Program): Promise<string> {
  const source = new Blob([text]);
  if (source.size > maxBytes) throw new Error('This program is too large for a link, which holds at most 1 MiB. Download it instead.');
  const packed = new Uint8Array(await new Response(source.stream().pipeThrough(new CompressionStream('deflate-raw'))).arrayBuffer());
  const data = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return `#program=${data.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}&name=${encodeURIComponent(name)}`;
}

/** The program that a fragment holds or names, if it is one of ours. */
export async function programIn(fragment: string): Promise<Program | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const [example, data] = [fields.get('example'), fields.get('program')];
  if (example !== null) return exampleNamed(example);
  if (data === null) return undefined;
  const text = await unpack(data).catch(() => {
    throw new Error('This link is broken: its program cannot be read. It may have been cut short when it was copied.');
  });
  if (text === undefined) throw new Error('This link is too large: its program is over the limit of 1 MiB.');
  return { name: fields.get('name') ?? 'shared', text };
}

export function exampleNamed(name: string): Program {
  const example = BUILD.examples.find((e) => e.name === `${name}.lvt`);
  if (!example) throw new Error(`There is no example \`${name.slice(0, 60)}\`.`);
  return example;
}

/** It gives up at the limit, since a short link can inflate to gigabytes. */
async function unpack(data: string): Promise<string | undefined> {
  const packed = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) => (at < packed.length ? stream.enqueue(packed.subarray(at, (at += 1024))) : stream.close()),
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate-raw')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for (let text = '', size = 0; ; ) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    size += value.length;
    if (size > maxBytes) return undefined;
    text += decoder.decode(value, { stream: true });
  }
}
