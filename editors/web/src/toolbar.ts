// The buttons above the editor.
import { formatDocument } from '@codemirror/lsp-client';
import type { Command } from '@codemirror/view';
import { button, byId, download, element } from './dom';
import { offerActions } from './editor/actions';
import { command } from './editor/editor';
import { goToDefinition, rename } from './editor/names';
import { fragmentOf, type Program } from './link';
import { notify } from './notice';
import type { Playground } from './playground';
import { reporting } from './extension';

const maxFileSize = 16 << 20;

export function connectToolbar(playground: Playground): void {
  const { files } = playground;
  const on = (id: string, work: () => unknown) => {
    byId(id, HTMLButtonElement).onclick = () => reporting(playground, Promise.resolve().then(work));
  };
  const inEditor = (run: Command) => () => {
    files.active?.view.focus();
    return files.active && run(files.active.view);
  };
  const current = (): Program => ({ name: files.active?.name ?? '', text: files.active?.view.state.doc.toString() ?? '' });
  const save = () => download(current().name.replace(/^std\.(\w+)$/, '$1.lvt'), current().text);

  const picker = byId('picker', HTMLInputElement);
  picker.onchange = async () => {
    for (const file of picker.files ?? []) await reporting(playground, read(file).then((program) => files.open('saved', program).view.focus()));
    picker.value = '';
  };
  on('new', () => files.open('preview', { name: 'untitled', text: '' }).view.focus());
  on('open', () => picker.click());
  on('download', save);
  on('share', () => share(current()));
  on('actions', inEditor(command(offerActions)));
  on('definition', inEditor(command(goToDefinition)));
  on('rename', inEditor(command(rename)));
  on('format', inEditor(formatDocument));
  on('help', () => byId('help-dialog', HTMLDialogElement).showModal());
  for (const dialog of document.querySelectorAll('dialog')) dialog.querySelector('.close')?.addEventListener('click', () => dialog.close());

  window.addEventListener('keydown', (event) => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
  fillExamples(playground);
}

async function read(file: File): Promise<Program> {
  if (file.size > maxFileSize) throw new Error(`\`${file.name}\` is over the limit of 16 MiB.`);
  const bytes = await file.arrayBuffer();
  try {
    return { name: file.name, text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    throw new Error(`\`${file.name}\` is not text in UTF-8.`);
  }
}

async function share(program: Program): Promise<void> {
  const link = new URL(await fragmentOf(program), location.href).href;
  const field = byId('link', HTMLInputElement);
  field.value = link;
  try {
    await navigator.clipboard.writeText(link);
    notify('brief', `A link to \`${program.name}\` is copied. It holds the whole program.`);
  } catch {
    // There is no clipboard over plain HTTP, or without the user's leave.
    byId('share-dialog', HTMLDialogElement).showModal();
    field.select();
  }
}

function fillExamples(playground: Playground): void {
  const dialog = byId('examples-dialog', HTMLDialogElement);
  const choice = (label: string, open: () => Promise<void> | void) =>
    button(label, '', () => {
      dialog.close();
      return reporting(playground, Promise.resolve(open()).then(() => playground.files.active?.view.focus()));
    });
  byId('examples', HTMLButtonElement).onclick = () => dialog.showModal();
  byId('example-list', HTMLDivElement).append(
    ...BUILD.examples.map((example) => {
      const stem = example.name.replace(/\.lvt$/, '');
      const node = choice('', () => location.replace(`#example=${stem}`));
      node.append(element('b', '', stem), element('span', '', example.title.replaceAll('`', '')));
      return node;
    }),
  );
  byId('module-list', HTMLDivElement).append(
    ...BUILD.modules.map((name) => choice(name, async () => playground.files.show(await playground.openModule(name)))),
  );
}
