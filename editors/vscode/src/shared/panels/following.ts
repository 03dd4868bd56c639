import { messageOf } from '../errors';
import type { Action, Models } from '../messages';
import type { Reply, Target, TextEdit } from '../protocol';
import { Anchor } from './anchor';
import { Panel } from './panel';

/** How long typing must pause before a panel catches up, in milliseconds. */
const pause = 300;

/** A panel about one declaration, which follows edits, or else says that it is stale. */
export abstract class FollowingPanel<K extends 'derivation' | 'comparison'> extends Panel<K> {
  /** The server's command for this panel. */
  protected abstract readonly command: string;
  protected anchor?: Anchor;
  private outdated = false;
  private timer?: ReturnType<typeof setTimeout>;
  private work = new AbortController();

  async open(reply: Reply): Promise<void> {
    await this.present(reply, this.interrupt());
    this.surface.show({ focus: false });
  }

  edited(uri: string, edits: readonly TextEdit[]): void {
    if (!this.anchor) return;
    this.anchor.edited(uri, edits);
    this.interrupt();
    this.outdated = true;
    this.timer = setTimeout(() => this.visibilityChanged(), pause);
  }

  visibilityChanged(): void {
    if (!this.outdated || !this.surface.visible || !this.anchor) return;
    if (this.isCostly()) this.markStale('The program has been edited since.');
    else void this.follow(this.anchor.target);
  }

  async restore(saved: unknown): Promise<void> {
    const { target } = saved as { target: Target };
    await this.update(target, this.interrupt());
  }

  protected abstract modelOf(reply: Reply, signal: AbortSignal): Promise<Models[K]>;

  /** Whether working it out again takes too long to do unasked. */
  protected abstract isCostly(): boolean;

  /** The user's choices, to be saved beside the target. */
  protected choices(): object {
    return {};
  }

  protected override async act(action: Action): Promise<void> {
    if (action.do === 'again' && this.anchor) await this.follow(this.anchor.place);
    else await super.act(action);
  }

  /** Shows a declaration as it is now. If that fails, the old result stays, with the reason. */
  protected async follow(target: Target): Promise<void> {
    const signal = this.interrupt();
    try {
      await this.update(target, signal);
    } catch (error) {
      if (!signal.aborted) this.markStale(`This shows an earlier version of the program. ${messageOf(error)}`);
    }
  }

  private async update(target: Target, signal: AbortSignal): Promise<void> {
    await this.present(await this.host.request('workspace/executeCommand', { command: this.command, arguments: [target] }, signal), signal);
  }

  private async present(reply: Reply, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    this.anchor = new Anchor(reply.target);
    const model = await this.modelOf(reply, signal);
    if (signal !== this.work.signal) return;
    this.surface.save({ target: this.anchor.saved, ...this.choices() });
    this.draw(model);
  }

  private markStale(stale: string): void {
    if (this.model) this.draw({ ...this.model, stale });
  }

  /** Ends what is under way, and returns the signal of what comes next. */
  private interrupt(): AbortSignal {
    clearTimeout(this.timer);
    this.outdated = false;
    this.work.abort();
    this.work = new AbortController();
    return this.work.signal;
  }
}
