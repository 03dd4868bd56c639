import { hasCode, messageOf } from '../errors';
import type { Host, Surface } from '../host';
import type { Action, Kind, Models } from '../messages';
import { requestCancelled, type Render, type TextEdit } from '../protocol';

/** Waits for something that the user asked for, and says why if it fails. */
export async function reporting(host: Pick<Host, 'report'>, work: PromiseLike<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (!hasCode(error, requestCancelled)) host.report(messageOf(error));
  }
}

/** The controller of a panel. Its page holds no data: it draws the models that it is sent. */
export abstract class Panel<K extends Kind> {
  protected readonly surface: Surface<K>;
  protected model?: Models[K];

  constructor(
    protected readonly host: Host,
    kind: K,
  ) {
    this.surface = host.surface(kind);
  }

  /** Carries out what the page sent. */
  receive(action: Action): Promise<void> {
    return reporting(this.host, this.act(action));
  }

  /** The panel came into view or went out of it. */
  abstract visibilityChanged(): void;

  /** A program was edited. Each edit counts its positions in the text that the one before it left. */
  abstract edited(uri: string, edits: readonly TextEdit[]): void;

  /** Shows again what the panel saved before a reload. */
  abstract restore(saved: unknown): Promise<void>;

  /** Carries out the actions that all panels have. Each kind adds its own. */
  protected async act(action: Action): Promise<void> {
    if (action.do === 'load' && this.model) this.draw(this.model);
    if (action.do === 'copy') await this.host.copy(action.text);
    if (action.do === 'reveal') await this.host.reveal(action.location);
  }

  protected draw(model: Models[K]): void {
    this.model = model;
    this.surface.draw(model);
  }

  protected async exportLaTeX(what: Omit<Render, 'format'>): Promise<void> {
    const { content } = await this.host.request('lvtau/render', { ...what, format: 'latex' });
    await this.host.openLaTeX(content);
  }
}
