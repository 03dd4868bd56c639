import { hasCode, messageOf } from '../errors';
import type { Host } from '../host';
import type { Action, Direction } from '../messages';
import { contentModified, type Move, type Reply, type Target, type TextEdit } from '../protocol';
import { Anchor } from './anchor';
import { Panel } from './panel';

const moves: Record<Direction, (step: number) => Move> = {
  start: () => ({ step: 0 }),
  previousBeta: (step) => ({ step, seek: 'previousBeta' }),
  back: (step) => ({ step: Math.max(step - 1, 0) }),
  forward: (step) => ({ step: step + 1 }),
  nextBeta: (step) => ({ step, seek: 'nextBeta' }),
  end: (step) => ({ step, seek: 'end' }),
};

const stay = (step: number): Move => ({ step });

/** A run, one state at a time. */
export class StepperPanel extends Panel<'stepper'> {
  private run?: Reply;
  private anchor?: Anchor;
  private hideDead = false;
  /** Each move starts where the one before it ends, so none is lost however fast they come. */
  private turn = Promise.resolve();

  constructor(host: Host) {
    super(host, 'stepper');
  }

  async open(run: Reply): Promise<void> {
    await this.inTurn(() => this.go(run, { step: 0 }));
    this.surface.show({ focus: true });
  }

  visibilityChanged(): void {
    this.markSource();
    this.checkSource();
  }

  edited(uri: string, edits: readonly TextEdit[]): void {
    this.anchor?.edited(uri, edits);
    this.checkSource();
  }

  async restore(saved: unknown): Promise<void> {
    const { target, step, hideDead } = saved as { target: Target; step: number; hideDead: boolean };
    this.hideDead = hideDead;
    await this.inTurn(async () => this.go(await this.trace(target), { step }));
  }

  protected override async act(action: Action): Promise<void> {
    if (!this.run || !this.anchor) return;
    switch (action.do) {
      case 'move': {
        const { to } = action;
        return this.move(typeof to === 'number' ? () => ({ step: to }) : moves[to]);
      }
      case 'toggleDead':
        this.hideDead = !this.hideDead;
        return this.move(stay);
      case 'again':
        return this.open(await this.traceAgain(this.anchor));
      case 'export':
        return this.exportLaTeX({ target: this.anchor.target, view: 'trace' });
    }
    return super.act(action);
  }

  private markSource(): void {
    const state = this.model?.state;
    this.surface.highlight(this.surface.visible && !state?.stale ? state?.location : undefined);
  }

  /** Learns whether the program has changed under the stepper. */
  private checkSource(): void {
    if (this.surface.visible && !this.model?.state.stale) void this.move(stay);
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private move(from: (step: number) => Move): Promise<void> {
    return this.inTurn(async () => {
      const { run, model } = this;
      if (!run || !model || !this.surface.visible) return;
      this.draw({ ...model, busy: true });
      try {
        await this.go(run, from(model.state.step));
      } catch (error) {
        this.draw({ ...model, failure: messageOf(error) });
      }
    });
  }

  private async go(run: Reply, move: Move): Promise<void> {
    const { hideDead } = this;
    const ask = (to: Move) => this.host.request('lvtau/step', { ...to, stepper: run.stepper ?? 0, hideDead });
    const state = await ask(move);
    const shown = run === this.run ? this.model : undefined;
    let previous;
    if (shown?.state.step === state.step) previous = shown.previous;
    else if (shown?.state.step === state.step - 1) previous = shown.state.command;
    else if (state.step > 0 && state.status !== 'limit') previous = (await ask({ step: state.step - 1 })).command;
    if (run !== this.run) this.anchor = new Anchor(run.target);
    this.run = run;
    this.surface.save({ target: this.anchor?.saved, step: state.step, hideDead });
    this.draw({ title: run.title, state, previous, hideDead, busy: false });
    this.markSource();
  }

  private trace(target: Target): Promise<Reply> {
    return this.host.request('workspace/executeCommand', { command: 'lvtau.trace', arguments: [target] });
  }

  /** Traces the same directive, or if that was overwritten, the one in its place. */
  private async traceAgain(anchor: Anchor): Promise<Reply> {
    try {
      return await this.trace(anchor.target);
    } catch (error) {
      if (!hasCode(error, contentModified)) throw error;
      return this.trace(anchor.place);
    }
  }
}
