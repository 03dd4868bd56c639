// The row of open files.
import { button, byId, element } from './dom';
import type { Files, OpenFile } from './files';

const hints: Record<OpenFile['kind'], string> = {
  saved: 'Saved in this browser',
  preview: 'Saved in this browser once you edit it',
  module: 'The standard library, read-only',
};

export function drawTabs(files: Files): void {
  const tabs = files.all.map((file) => {
    const name = button(file.name, 'name', () => {
      files.show(file);
      file.view.focus();
    });
    name.title = hints[file.kind];
    name.ariaCurrent = String(file === files.active);
    const close = button('×', 'close', () => closeFile(files, file));
    close.ariaLabel = close.title = `${file.kind === 'saved' ? 'Delete' : 'Close'} ${file.name}`;
    return element('div', `tab ${file.kind}`, name, close);
  });
  const row = byId('files', HTMLDivElement);
  row.replaceChildren(...tabs);
  row.querySelector('[aria-current=true]')?.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  document.title = files.active ? `${files.active.name} · lvtau playground` : 'lvtau playground';
}

function closeFile(files: Files, file: OpenFile): void {
  const isWork = file.kind === 'saved' && file.view.state.doc.length > 0;
  if (isWork && !confirm(`Delete ${file.name} from this browser? Download it first if you want to keep it.`)) return;
  files.close(file);
  if (!files.active) files.open('preview', { name: 'untitled', text: '' });
  files.active?.view.focus();
}
