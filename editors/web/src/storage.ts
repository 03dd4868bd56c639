// What survives a reload. Each file has a key of its own, so that two windows never overwrite each other's other files.

const filePrefix = 'lvtau/file/';

/** A browser may refuse storage altogether, or have no room left. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function savedNames(): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(filePrefix) ? key.slice(filePrefix.length) : [])).sort();
}

export function savedText(name: string): string | undefined {
  return attempt(() => localStorage.getItem(filePrefix + name)) ?? undefined;
}

/** Reports whether it could. */
export function saveText(name: string, text: string): boolean {
  attempt(() => localStorage.setItem(filePrefix + name, text));
  return savedText(name) === text;
}

export function forgetText(name: string): void {
  attempt(() => localStorage.removeItem(filePrefix + name));
}

/** Tells of each file that another window saves, or deletes. */
export function onSavedElsewhere(listener: (name: string, text: string | null) => void): void {
  window.addEventListener('storage', ({ key, newValue }) => {
    if (key?.startsWith(filePrefix)) listener(key.slice(filePrefix.length), newValue);
  });
}

/** A choice is this window's own, or else the last that any window made. */
export function recall(choice: string): unknown {
  const key = `lvtau/${choice}`;
  return attempt(() => JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? '') as unknown);
}

export function remember(choice: string, value: unknown): void {
  attempt(() => [sessionStorage, localStorage].forEach((storage) => storage.setItem(`lvtau/${choice}`, JSON.stringify(value))));
}
