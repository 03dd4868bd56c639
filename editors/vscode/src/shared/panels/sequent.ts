import { messageOf } from '../errors';
import type { Host } from '../host';
import type { Action, Models, Offer } from '../messages';
import type { Range, TextEdit } from '../protocol';
import { after, sameRange } from '../ranges';
import { Panel } from './panel';

/** The sequent at the cursor, and the holes of its file. */
export class SequentPanel extends Panel<'sequent'> {
  private asking = false;
  private outdated = false;
  private offer?: Offer;

  constructor(host: Host) {
    super(host, 'sequent');
  }

  visibilityChanged(): void {
    void this.refresh();
  }

  edited(): void {
    void this.refresh();
  }

  restore(): Promise<void> {
    return this.refresh();
  }

  /** Asks one question at a time, and once more if anything happened meanwhile. */
  async refresh(): Promise<void> {
    this.outdated = true;
    if (this.asking) return;
    this.asking = true;
    while (this.outdated) {
      this.outdated = false;
      if (this.surface.visible) await this.ask().catch((error: unknown) => this.update({ notice: messageOf(error) }));
      else this.surface.highlight(undefined);
    }
    this.asking = false;
  }

  protected override async act(action: Action): Promise<void> {
    if (action.do === 'fill') await this.fill(action.offer, action.index);
    else await super.act(action);
  }

  private async ask(): Promise<void> {
    const cursor = this.host.cursor();
    if (!cursor) {
      this.update({ notice: 'Put the cursor in an lvtau file to see its sequents.' });
      return;
    }
    const { uri, name, position, problems } = cursor;
    const { version, sequent, holes } = await this.host.request('lvtau/sequent', { textDocument: { uri }, position });
    const at = { uri, place: `${name}:${position.line + 1}:${position.character + 1}`, sequent, holes, problems };
    const hole = (sequent?.hole ? sequent : holes[0])?.range;
    const { offer } = this;
    const isKnown = hole && offer?.uri === uri && offer.version === version && sameRange(offer.hole, hole);
    this.update({ at, offer: isKnown ? offer : undefined });
    // The actions take longer than the sequent, so they come after it, and only once the cursor rests.
    if (!hole || isKnown || this.outdated) return;
    const found = await this.host.request('lvtau/holeActions', { textDocument: { uri }, position: hole.start }).catch(() => undefined);
    this.offer = found?.version === version ? { uri, version, hole, actions: found.actions } : undefined;
    this.update({ at, offer: this.offer });
  }

  private update(model: Models['sequent']): void {
    const { at } = model;
    this.surface.highlight(at?.sequent ? { uri: at.uri, range: at.sequent.range } : undefined);
    // Drawing the same again would lose the user's selection.
    if (JSON.stringify(model) !== JSON.stringify(this.model)) this.draw(model);
  }

  private async fill({ uri, version, actions }: Offer, index: number): Promise<void> {
    const { edits, command } = actions[index] ?? {};
    if (command) await this.host.request('workspace/executeCommand', { command: command.command, arguments: command.arguments });
    if (!edits?.[0]) return;
    await this.host.edit(uri, version, edits);
    await this.host.reveal({ uri, range: nextStop(edits[0]) });
  }
}

/** The first hole of the text that an edit wrote, or else its end. */
function nextStop({ range, newText }: TextEdit): Range {
  const hole = newText.indexOf('?');
  const upTo = (length: number) => after(range.start, newText.slice(0, length));
  return hole < 0 ? { start: upTo(newText.length), end: upTo(newText.length) } : { start: upTo(hole), end: upTo(hole + 1) };
}
