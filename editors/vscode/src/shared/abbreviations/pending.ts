/** The offsets of a backslash and of the end of what has been typed after it. */
export interface Pending {
  start: number;
  end: number;
  /** The symbol that is about to take the backslash's place. */
  due?: string;
  /** The symbol that has taken the backslash's place, if one has. */
  replaced?: string;
}

export interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/**
 * Carries the pending abbreviations over one change of the text. A change that takes a backslash away ends its
 * abbreviation, and a backslash inserted alone starts one. Pasted text never does.
 */
export function follow(all: Pending[], { rangeOffset: from, rangeLength, text }: Change): Pending[] {
  const to = from + rangeLength;
  const growth = text.length - rangeLength;
  const kept = all.flatMap((pending) => {
    const { start, end } = pending;
    if (to <= start) return { ...pending, start: start + growth, end: end + growth };
    if (from === start && to <= end && text === pending.due) return { start, end: end + growth, replaced: text };
    if (from <= start) return [];
    if (from > end) return pending;
    // Typing over an auto-closed bracket replaces text past the end.
    return { ...pending, end: Math.max(end, to) + growth };
  });
  return text === '\\' ? [...kept, { start: from, end: from + 1 }] : kept;
}
