import type { Host } from '../host';
import type { Action, Models } from '../messages';
import type { Reply } from '../protocol';
import { FollowingPanel } from './following';

/** The typing derivation of a declaration. */
export class DerivationPanel extends FollowingPanel<'derivation'> {
  protected readonly command = 'lvtau.derive';
  private lifts = false;

  constructor(host: Host) {
    super(host, 'derivation');
  }

  override restore(saved: unknown): Promise<void> {
    this.lifts = (saved as { lifts: boolean }).lifts;
    return super.restore(saved);
  }

  protected async modelOf({ target, title }: Reply, signal: AbortSignal): Promise<Models['derivation']> {
    const { lifts } = this;
    const { content } = await this.host.request('lvtau/render', { target: { ...target, quiet: true }, view: 'derivation', format: 'html', lifts }, signal);
    return { title, html: content, lifts };
  }

  protected isCostly(): boolean {
    return false;
  }

  protected override choices(): object {
    return { lifts: this.lifts };
  }

  protected override async act(action: Action): Promise<void> {
    if (!this.anchor) return;
    const { target } = this.anchor;
    if (action.do === 'export') await this.exportLaTeX({ target, view: 'derivation', lifts: this.lifts });
    else if (action.do === 'showLifts') {
      this.lifts = action.lifts;
      await this.follow(target);
    } else await super.act(action);
  }
}
