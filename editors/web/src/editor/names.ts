// Going to a name's definition, and renaming it. CodeMirror's own commands cannot open a
// module of the library, and take `λx` for one word.
import { showDialog, type EditorView } from '@codemirror/view';
import { atCursor, context } from './context';

export async function goToDefinition(view: EditorView): Promise<void> {
  const { services } = view.state.facet(context);
  const [location] = [await services.server.request('textDocument/definition', atCursor(view))].flat();
  if (!location) throw new Error('There is no name with a definition at the cursor.');
  await services.reveal(location);
}

export async function rename(view: EditorView): Promise<void> {
  const { services } = view.state.facet(context);
  const at = atCursor(view);
  const { doc } = view.state;
  const name = await services.server.request('textDocument/prepareRename', at);
  if (!name) throw new Error('There is no name to rename at the cursor.');
  const dialog = showDialog(view, {
    label: 'New name',
    input: { name: 'name', value: name.placeholder, autocapitalize: 'off', autocomplete: 'off', spellcheck: 'false' },
    submitLabel: 'Rename',
    focus: true,
    top: true,
  });
  const form = await dialog.result;
  view.dispatch({ effects: dialog.close });
  view.focus();
  const newName = form?.querySelector('input')?.value;
  if (!newName) return;
  if (view.state.doc !== doc) throw new Error('The program has changed since the renaming began. Try again.');
  services.applyEdit(await services.server.request('textDocument/rename', { ...at, newName }));
}
