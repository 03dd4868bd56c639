import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { findReferencesKeymap, formatKeymap, hoverTooltips } from '@codemirror/lsp-client';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers, placeholder, type Command } from '@codemirror/view';
import { contentModified, hasCode, reporting, requestCancelled } from '../extension';
import { abbreviations } from './abbreviations';
import { actionMenu, offerActions } from './actions';
import { annotations } from './annotations';
import { completion } from './completion';
import { context, type Services } from './context';
import { diagnostics } from './diagnostics';
import type { Language } from './language';
import { Layer } from './layer';
import { goToDefinition, rename } from './names';

/** The places that the panels are about. */
export const highlights = { sequent: new Layer(), stepper: new Layer(), derivation: new Layer(), comparison: new Layer() };

/** Makes a command of work that may fail. */
export function command(work: (view: EditorView) => Promise<void>): Command {
  return (view) => {
    void reporting(view.state.facet(context).services, work(view));
    return true;
  };
}

const keys = keymap.of([
  { key: 'Mod-.', run: command(offerActions) },
  { key: 'Alt-Enter', run: command(offerActions) },
  { key: 'F2', run: command(rename) },
  { key: 'F12', run: command(goToDefinition) },
  { key: 'Mod-b', run: command(goToDefinition) },
  ...formatKeymap,
  ...findReferencesKeymap,
  ...closeBracketsKeymap,
  ...defaultKeymap,
  ...searchKeymap,
  ...historyKeymap,
  ...lintKeymap,
]);

const clickToDefinition = EditorView.domEventHandlers({
  mousedown(event, view) {
    const anchor = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
    if (anchor === null) return false;
    view.dispatch({ selection: { anchor } });
    return command(goToDefinition)(view);
  },
});

/** A hover that an edit or a restart overtook is no fault. */
const faults = EditorView.exceptionSink.of((error: unknown) => {
  if (!hasCode(error, requestCancelled) && !hasCode(error, contentModified)) console.error(error);
});

/** All that an editor of one file does. */
export function editing(file: { name: string; uri: string; readOnly: boolean }, services: Services, language: Language): Extension {
  const literate = file.name.endsWith('.md');
  return [
    context.of({ uri: file.uri, services }),
    services.server.client.plugin(file.uri, literate ? 'markdown' : 'lvtau'),
    language(literate),
    EditorState.readOnly.of(file.readOnly),
    EditorView.contentAttributes.of({ 'aria-label': file.name }),
    EditorView.lineWrapping,
    placeholder('Write a program, or pick an example. Type \\lambda for λ, and \\to for →.'),
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    history(),
    bracketMatching({ brackets: '()[]⟨⟩' }),
    closeBrackets(),
    completion,
    hoverTooltips(),
    faults,
    diagnostics,
    abbreviations(literate),
    annotations,
    Object.values(highlights).map((layer) => layer.extension),
    actionMenu,
    clickToDefinition,
    keys,
  ];
}
