import type { Action } from '../messages';
import type { Reply } from '../protocol';
import { Panel } from './panel';

/** The typing derivation of a declaration. */
export class DerivationPanel extends Panel<'derivation'> {
  protected readonly kind = 'derivation';
  protected readonly title = 'Derivation';
  private reply?: Reply;
  private lifts = false;

  async open(reply: Reply): Promise<void> {
    await this.render(reply, this.lifts);
    this.show({ focus: false });
  }

  protected override async act(action: Action): Promise<void> {
    if (!this.reply) return;
    if (action.do === 'export') await this.exportLaTeX({ target: this.reply.target, view: 'derivation', lifts: this.lifts });
    if (action.do === 'showLifts') {
      await this.render(this.reply, action.lifts).catch((error: unknown) => {
        if (this.model) this.draw(this.model); // puts the box back
        throw error;
      });
    }
  }

  private async render(reply: Reply, lifts: boolean): Promise<void> {
    const { content } = await this.server.request('lvtau/render', { target: reply.target, view: 'derivation', format: 'html', lifts });
    this.reply = reply;
    this.lifts = lifts;
    this.draw({ title: reply.title, html: content, lifts });
  }
}
