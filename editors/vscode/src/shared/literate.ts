// Where the program is in a .lvt.md file, as far as typing needs to know. The server's reading is the exact one.

// A fence may stand behind the marks of quotes and lists.
const fence = /^(?:\s*(?:>|[-+*]\s|\d{1,9}[.)]\s))*\s*(`{3,}(?=[^`]*$)|~{3,})\s*(.*?)\s*$/;

/** Whether the last of these lines ends inside a block fenced `lvtau`. */
export function inBlock(lines: Iterable<string>): boolean {
  let open: { marks: string; isProgram: boolean; quoted: boolean } | undefined;
  for (const line of lines) {
    const quoted = /^[^`~]*>/.test(line);
    if (open?.quoted && !quoted) open = undefined; // a block ends with its quote
    const [, marks, info = ''] = fence.exec(line) ?? [];
    if (!marks) continue;
    if (!open) open = { marks, isProgram: /^lvtau(\s|$)/.test(info), quoted };
    else if (info === '' && marks.startsWith(open.marks) && quoted === open.quoted) open = undefined;
  }
  return open?.isProgram ?? false;
}
