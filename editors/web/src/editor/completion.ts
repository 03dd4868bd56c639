import { acceptCompletion, autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { serverCompletionSource } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';

/** The server has already filtered and sorted its list. */
async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const result = await serverCompletionSource(context);
  if (!result) return null;
  // After a whole word, Enter must start a new line.
  const typed = context.state.sliceDoc(result.from, context.pos);
  if (!context.explicit && !typed.startsWith('\\') && result.options.some(({ label }) => label === typed)) return null;
  return { ...result, filter: false };
}

export const completion: Extension = [autocompletion({ override: [complete], icons: false }), keymap.of([{ key: 'Tab', run: acceptCompletion }])];
