import type { Action } from '../messages';
import type { Reply, Target } from '../protocol';
import { Panel } from './panel';

/** A run under the four strategies. */
export class ComparisonPanel extends Panel<'comparison'> {
  protected readonly kind = 'comparison';
  protected readonly title = 'Strategies';
  private target?: Target;

  open({ target, title, rows = [] }: Reply): void {
    this.target = target;
    this.draw({ title, rows });
    this.show({ focus: false });
  }

  protected override async act(action: Action): Promise<void> {
    if (action.do === 'export' && this.target) await this.exportLaTeX({ target: this.target, view: 'compare' });
  }
}
