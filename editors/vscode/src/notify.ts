/** Keeps a notification from reading `[…](command:…)` in quoted source as a link. */
export function plain(text: string): string {
  return text.replaceAll('](', ']\u200B(');
}
