import { EditorState, Transaction, type Extension } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { byId, shadow } from './dom';
import editorStyle from './editor/editor.css';
import type { Program } from './link';
import { notify } from './notice';
import { forgetText, onSavedElsewhere, recall, remember, savedNames, savedText, saveText } from './storage';

export interface OpenFile {
  readonly name: string;
  readonly uri: string;
  readonly view: EditorView;
  /** A preview is an example or a link's program: it is saved once it is edited. A module is the library's. */
  kind: 'saved' | 'preview' | 'module';
}

export interface FilesListener {
  extensions(file: { name: string; uri: string; readOnly: boolean }): Extension;
  /** A file was opened, closed, shown or first saved. */
  changed(): void;
  updated(file: OpenFile, update: ViewUpdate): void;
}

/** The open files, each with its editor. They are one folder, so one may import another. */
export class Files {
  all: OpenFile[] = [];
  active?: OpenFile;
  private readonly root = shadow(byId('editors', HTMLDivElement), editorStyle);
  /** Those whose last edit could not be stored. */
  private readonly unsaved = new Set<OpenFile>();

  constructor(private readonly listener: FilesListener) {
    onSavedElsewhere((name, text) => this.savedElsewhere(name, text));
    window.addEventListener('beforeunload', (event) => {
      if (this.unsaved.size > 0) event.preventDefault();
    });
  }

  /** Opens what was saved, and shows the file that was last in view. */
  restore(): void {
    const last = recall('cursor') as { name?: unknown; offset?: unknown } | null | undefined;
    for (const name of savedNames()) this.add('saved', { name, text: savedText(name) ?? '' });
    const file = this.all.find(({ name }) => name === last?.name);
    if (file && typeof last?.offset === 'number') {
      file.view.dispatch({ selection: { anchor: Math.min(last.offset, file.view.state.doc.length) }, scrollIntoView: true });
    }
    this.show(file ?? this.all[0]);
  }

  byUri(uri: string): OpenFile | undefined {
    return this.all.find((file) => file.uri === uri);
  }

  /** Shows a program, under a name that no other file has. It takes the place of the last preview. */
  open(kind: 'saved' | 'preview', program: Program): OpenFile {
    const [stem, extension] = splitName(program.name);
    const text = program.text.replace(/\r\n?/g, '\n');
    let file = this.all.find((f) => f.name === stem + extension && f.view.state.doc.toString() === text);
    if (!file) {
      const preview = this.all.find((f) => f.kind === 'preview');
      if (preview) this.remove(preview);
      const taken = new Set([...savedNames(), ...this.all.map(({ name }) => name)]);
      let name = stem + extension;
      for (let n = 2; taken.has(name); n++) name = `${stem}-${n}${extension}`;
      file = this.add('preview', { name, text });
    }
    if (kind === 'saved') this.save(file);
    this.show(file);
    return file;
  }

  openModule(name: string, uri: string, text: string): OpenFile {
    return this.byUri(uri) ?? this.add('module', { name, text }, uri);
  }

  show(file: OpenFile | undefined): void {
    this.active = file;
    for (const { view } of this.all) if (view !== file?.view) view.dom.remove();
    if (file && !file.view.dom.isConnected) {
      this.root.append(file.view.dom);
      file.view.dispatch({ effects: EditorView.scrollIntoView(file.view.state.selection.main.head, { y: 'center' }) });
    }
    this.rememberCursor();
    this.listener.changed();
  }

  /** Closes a file, and deletes what was saved of it. */
  close(file: OpenFile): void {
    const index = this.all.indexOf(file);
    if (file.kind === 'saved') forgetText(file.name);
    this.remove(file);
    this.show(this.active === file ? this.all[Math.max(index - 1, 0)] : this.active);
  }

  private add(kind: OpenFile['kind'], { name, text }: Program, uri = `file:///playground/${encodeURIComponent(name)}`): OpenFile {
    const extensions = [
      this.listener.extensions({ name, uri, readOnly: kind === 'module' }),
      kind === 'module' ? EditorState.changeFilter.of(() => false) : [],
      EditorView.updateListener.of((update) => this.updated(file, update)),
    ];
    const file: OpenFile = { name, uri, kind, view: new EditorView({ doc: text, extensions, root: this.root }) };
    this.all.push(file);
    return file;
  }

  private remove(file: OpenFile): void {
    this.all = this.all.filter((other) => other !== file);
    this.unsaved.delete(file);
    file.view.destroy();
  }

  private updated(file: OpenFile, update: ViewUpdate): void {
    if (update.docChanged && !update.transactions.every((t) => t.annotation(Transaction.remote))) this.save(file);
    if (update.docChanged || update.selectionSet) this.rememberCursor();
    this.listener.updated(file, update);
  }

  private save(file: OpenFile): void {
    if (saveText(file.name, file.view.state.doc.toString())) {
      this.unsaved.delete(file);
    } else if (!this.unsaved.has(file)) {
      this.unsaved.add(file);
      notify('error', `\`${file.name}\` is not saved, since this browser's storage is full or turned off. Download it to keep it.`);
    }
    if (file.kind === 'saved') return;
    file.kind = 'saved';
    this.listener.changed();
  }

  private rememberCursor(): void {
    const { active } = this;
    if (active?.kind === 'saved') remember('cursor', { name: active.name, offset: active.view.state.selection.main.head });
  }

  /** Follows another window, so that the next edit here does not undo its work. A file that it deletes stays open. */
  private savedElsewhere(name: string, text: string | null): void {
    const file = this.all.find((f) => f.name === name);
    if (file) file.kind = text === null ? 'preview' : 'saved';
    if (text !== null && !file) this.add('saved', { name, text });
    if (text !== null && file) {
      const changes = { from: 0, to: file.view.state.doc.length, insert: text };
      const anchor = Math.min(file.view.state.selection.main.head, text.length);
      file.view.dispatch({ changes, selection: { anchor }, annotations: Transaction.remote.of(true) });
    }
    this.listener.changed();
  }
}

/** A name may come from a link, so it is cut down to what is safe in a URI and a download. */
function splitName(name: string): [stem: string, extension: string] {
  const [, stem = '', extension = '.lvt'] = /^(.*?)(\.lvt(?:\.md)?)?$/s.exec(name.split(/[/\\]/).at(-1) ?? '') ?? [];
  const safe = Array.from(stem.replace(/[^\p{L}\p{N}_.-]+/gu, '-').replace(/^[.-]+/, '')).slice(0, 60).join('');
  return [safe || 'shared', extension];
}
