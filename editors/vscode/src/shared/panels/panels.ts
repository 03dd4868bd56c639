import type { Host } from '../host';
import type { Target, TextEdit, View } from '../protocol';
import { ComparisonPanel } from './comparison';
import { DerivationPanel } from './derivation';
import { reporting } from './panel';
import { SequentPanel } from './sequent';
import { StepperPanel } from './stepper';

/** What the host lists in the server's setting `views`. */
export const views: View[] = ['trace', 'compare', 'derivation'];

/** The server has a command lvtau.NAME for each. The host passes those to `carryOut`. */
export const lenses = ['run', 'trace', 'compare', 'derive'];

/** The four panels, by kind. The host tells each of its page's actions and its visibility, and this of all else. */
export class Panels {
  readonly sequent: SequentPanel;
  readonly stepper: StepperPanel;
  readonly derivation: DerivationPanel;
  readonly comparison: ComparisonPanel;

  constructor(private readonly host: Host) {
    this.sequent = new SequentPanel(host);
    this.stepper = new StepperPanel(host);
    this.derivation = new DerivationPanel(host);
    this.comparison = new ComparisonPanel(host);
  }

  /** Carries out the command of a lens, and opens its panel. */
  carryOut(command: string, target: Target): Promise<void> {
    const panels = { trace: this.stepper, compare: this.comparison, derivation: this.derivation };
    const replied = this.host.request('workspace/executeCommand', { command, arguments: [target] });
    return reporting(this.host, replied.then((reply) => (reply.view === 'run' ? undefined : panels[reply.view].open(reply))));
  }

  /** The cursor has moved, diagnostics have come, or the server has started or stopped. */
  refresh(): void {
    void this.sequent.refresh();
  }

  /** Each edit counts its positions in the text that the one before it left. */
  edited(uri: string, edits: readonly TextEdit[]): void {
    for (const panel of [this.sequent, this.stepper, this.derivation, this.comparison]) panel.edited(uri, edits);
  }
}
