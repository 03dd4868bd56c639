import { hasCode, messageOf } from '../errors';
import type { Host } from '../host';
import type { Action, Direction } from '../messages';
import { contentModified, type Move, type Reply, type RunOptions, type State, type Target, type TextEdit } from '../protocol';
import { Anchor } from './anchor';
import { indexOf, toIndex, toward } from './moves';
import { Panel } from './panel';

/** How many rows of history are listed at once. */
const historyRows = 200;

const stay = ({ step }: State): Move => ({ step });

/** A run, one state at a time. */
export class StepperPanel extends Panel<'stepper'> {
  private run?: Reply;
  private anchor?: Anchor;
  private options: RunOptions = { view: 'source', strategy: 'need', hideDead: false };
  /** The machine's step before a switch to the source view, which goes on to the end of the event. */
  private exactStep?: number;
  /** Each move starts where the one before it ends, so none is lost however fast they come. */
  private turn = Promise.resolve();

  constructor(host: Host) {
    super(host, 'stepper');
  }

  open(run: Reply, strategy: RunOptions['strategy'] = 'need'): Promise<void> {
    return this.inTurn(async () => {
      await this.drawState(run, { step: 0 }, { ...this.options, strategy });
      // A state that is in sight must take keys, so the focus does not wait for the history.
      this.surface.show({ focus: true });
      await this.followWithHistory();
    });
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
    const { target, step, options } = saved as { target: Target; step: number; options: RunOptions };
    await this.inTurn(async () => this.go(await this.trace(target), { step }, options));
  }

  protected override async act(action: Action): Promise<void> {
    if (!this.run || !this.anchor) return;
    switch (action.do) {
      case 'move':
        return this.moveTo(action.to);
      case 'part':
        return this.move(() => ({ step: 0, seek: 'parting', against: action.against }));
      case 'toggleDead':
        return this.move(stay, ({ hideDead }) => ({ hideDead: !hideDead }));
      case 'showRun':
        return this.switchView(action.view);
      case 'follow':
        return this.move(({ event }) => toIndex(event, 'source'), () => ({ strategy: action.strategy }));
      case 'browse':
        return this.inTurn(() => this.listHistory(action.around));
      case 'again':
        return this.open(await this.traceAgain(this.anchor), this.options.strategy);
      case 'export':
        return this.exportLaTeX({ target: this.anchor.target, view: 'trace', reading: this.options.view, strategy: this.options.strategy });
    }
    return super.act(action);
  }

  private moveTo(to: Direction | number): Promise<void> {
    if (typeof to === 'number') return this.move(() => toIndex(to, this.options.view));
    if (to !== 'reach') return this.move((state) => toward(to, state, this.options.view));
    const cursor = this.host.cursor();
    if (!cursor) throw new Error('Put the cursor on a phrase of the program first.');
    return this.move(({ step }) => ({ step, seek: 'reach', at: { textDocument: { uri: cursor.uri }, position: cursor.position } }));
  }

  private switchView(view: RunOptions['view']): Promise<void> {
    const samePlace = ({ step, first }: State): Move => {
      const { exactStep = -1 } = this;
      this.exactStep = step;
      return { step: view === 'machine' && first <= exactStep && exactStep < step ? exactStep : step };
    };
    return this.move(samePlace, () => ({ view }));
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

  /** Moves, perhaps with other options. They are kept only if the server takes them. */
  private move(from: (state: State) => Move, change?: (options: RunOptions) => Partial<RunOptions>): Promise<void> {
    return this.inTurn(async () => {
      const { run, model, options } = this;
      if (!run || !model || !this.surface.visible) return;
      this.draw({ ...model, busy: true });
      try {
        await this.go(run, from(model.state), { ...options, ...change?.(options) });
      } catch (error) {
        this.draw({ ...model, failure: messageOf(error) });
      }
    });
  }

  private async go(run: Reply, move: Move, options: RunOptions): Promise<void> {
    await this.drawState(run, move, options);
    await this.followWithHistory();
  }

  private async drawState(run: Reply, move: Move, options: RunOptions): Promise<void> {
    const ask = (to: Move) => this.host.request('lvtau/step', { ...to, ...options, stepper: run.stepper ?? 0 });
    const state = await ask(move);
    const sameRun = run === this.run && options.strategy === this.options.strategy ? this.model : undefined;
    const shown = options.view === this.options.view ? sameRun : undefined;
    let previous;
    if (options.view === 'source') previous = state.before;
    else if (shown?.state.step === state.step) previous = shown.previous;
    else if (shown?.state.step === state.step - 1) previous = shown.state.command;
    else if (state.step > 0 && state.status !== 'limit') previous = (await ask({ step: state.step - 1 })).command;

    if (run !== this.run) this.anchor = new Anchor(run.target);
    this.run = run;
    this.options = options;
    this.surface.save({ target: this.anchor?.saved, step: state.step, options });
    this.draw({ title: run.title, state, previous, options, history: shown?.history, total: state.total ?? sameRun?.total, busy: false });
    this.markSource();
  }

  /** Lists the history around the state, unless its row is there already. */
  private async followWithHistory(): Promise<void> {
    if (!this.model) return;
    const { state, options, history } = this.model;
    const index = indexOf(state, options.view);
    if (!history?.some((row) => row.index === index) && state.status !== 'limit') await this.listHistory(index);
  }

  private async listHistory(around: number): Promise<void> {
    const { view, strategy } = this.options;
    const from = Math.max(around - historyRows / 2, 0);
    const { rows, total } = await this.host.request('lvtau/history', { stepper: this.run?.stepper ?? 0, view, strategy, from, count: historyRows });
    if (this.model) this.draw({ ...this.model, history: rows, total: total ?? this.model.total });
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
