import type { Host } from '../host';
import type { Action, Drawing, Models } from '../messages';
import type { Reply } from '../protocol';
import { FollowingPanel } from './following';

/** The typing derivation of a declaration. */
export class DerivationPanel extends FollowingPanel<'derivation'> {
  protected readonly command = 'lvtau.derive';
  private drawing: Drawing = { reading: 'source', lifts: false, width: 72 };

  constructor(host: Host) {
    super(host, 'derivation');
  }

  override visibilityChanged(): void {
    this.surface.highlight(undefined);
    super.visibilityChanged();
  }

  override restore(saved: unknown): Promise<void> {
    this.drawing = (saved as { drawing: Drawing }).drawing;
    return super.restore(saved);
  }

  protected async modelOf({ target, title }: Reply, signal: AbortSignal): Promise<Models['derivation']> {
    const { drawing } = this;
    const what = { target: { ...target, quiet: true }, view: 'derivation', format: 'html', ...drawing } as const;
    const { content, nodes = [] } = await this.host.request('lvtau/render', what, signal);
    return { title, html: content, nodes: nodes.map(({ location }) => location), reading: drawing.reading, lifts: drawing.lifts };
  }

  protected isCostly(): boolean {
    return false;
  }

  protected override choices(): object {
    return { drawing: this.drawing };
  }

  protected override async act(action: Action): Promise<void> {
    if (!this.anchor) return;
    const { target } = this.anchor;
    if (action.do === 'export') await this.exportLaTeX({ target, view: 'derivation', ...this.drawing });
    else if (action.do === 'point') this.surface.highlight(action.location);
    else if (action.do === 'drawWith') {
      const before = JSON.stringify(this.drawing);
      this.drawing = { ...this.drawing, ...action.choices };
      if (JSON.stringify(this.drawing) !== before) await this.follow(target);
    } else await super.act(action);
  }
}
