import type { Host } from '../host';
import type { Action, Models } from '../messages';
import type { Reply } from '../protocol';
import { FollowingPanel } from './following';

/** Runs of this many steps are over before the user misses them. */
const quickSteps = 5_000_000;

/** A run under the four strategies. */
export class ComparisonPanel extends FollowingPanel<'comparison'> {
  protected readonly command = 'lvtau.compare';

  constructor(host: Host) {
    super(host, 'comparison');
  }

  protected modelOf({ title, rows = [] }: Reply): Promise<Models['comparison']> {
    return Promise.resolve({ title, rows });
  }

  protected isCostly(): boolean {
    return this.model?.rows.some(({ steps }) => steps > quickSteps) ?? false;
  }

  protected override async act(action: Action): Promise<void> {
    if (action.do === 'export' && this.anchor) await this.exportLaTeX({ target: this.anchor.target, view: 'compare' });
    else await super.act(action);
  }
}
