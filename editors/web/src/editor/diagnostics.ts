import { forEachDiagnostic, linter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import { element, prose } from '../dom';
import type { Problem } from '../extension';
import { spanAt } from './context';

const severities = ['error', 'error', 'warning', 'info', 'hint'] as const;

/** A hole's diagnostic is its sequent, which the hover has already. */
export const diagnostics = linter(null, { tooltipFilter: (all) => all.filter(({ markClass }) => markClass !== 'hole') });

export function showDiagnostics(view: EditorView, found: lsp.Diagnostic[]): void {
  const shown = found.map((diagnostic): Diagnostic => {
    const message = typeof diagnostic.message === 'string' ? diagnostic.message : diagnostic.message.value;
    return {
      ...spanAt(view.state.doc, diagnostic.range),
      severity: severities[diagnostic.severity ?? 1],
      markClass: diagnostic.code === 'hole' ? 'hole' : undefined,
      message,
      renderMessage: () => element('span', '', ...prose(message)),
    };
  });
  view.dispatch(setDiagnostics(view.state, shown));
}

/** The diagnostics on the cursor's line, but for holes. */
export function problemsAtCursor(state: EditorState): Problem[] {
  const line = state.doc.lineAt(state.selection.main.head);
  const problems: Problem[] = [];
  forEachDiagnostic(state, ({ severity, message, markClass }, from, to) => {
    if (markClass !== 'hole' && from <= line.to && line.from <= to) problems.push({ severity: severity === 'info' ? 'information' : severity, message });
  });
  return problems;
}

export function countDiagnostics(state: EditorState): Record<'error' | 'warning' | 'hole', number> {
  const counts = { error: 0, warning: 0, hole: 0 };
  forEachDiagnostic(state, ({ severity, markClass }) => {
    if (markClass === 'hole') counts.hole++;
    else if (severity === 'error' || severity === 'warning') counts[severity]++;
  });
  return counts;
}
