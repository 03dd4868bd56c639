import * as vscode from 'vscode';
import { LSPErrorCodes } from 'vscode-languageclient';
import type { Action, Direction } from '../messages';
import { hasCode, messageOf } from '../../notify';
import type { Move, Reply, Target } from '../protocol';
import type { Server } from '../../server';
import { Highlight } from '../../source';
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
  protected readonly kind = 'stepper';
  protected readonly title = 'Stepper';
  private readonly highlight = new Highlight('editor.findMatchHighlightBackground');
  private run?: Reply;
  private hideDead = false;
  /** Each move starts where the one before it ends, so none is lost however fast they come. */
  private turn = Promise.resolve();

  constructor(server: Server) {
    super(server);
    this.disposables.push(
      this.highlight,
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'lvtau' && this.checkSource()),
    );
  }

  async open(run: Reply): Promise<void> {
    await this.inTurn(() => this.go(run, { step: 0 }));
    this.show({ focus: true });
  }

  protected override async act(action: Action): Promise<void> {
    if (!this.run) return;
    switch (action.do) {
      case 'move': {
        const { to } = action;
        return this.move(typeof to === 'number' ? () => ({ step: to }) : moves[to]);
      }
      case 'toggleDead':
        this.hideDead = !this.hideDead;
        return this.move(stay);
      case 'traceAgain':
        return this.open(await this.traceAgain(this.run.target));
      case 'export':
        return this.exportLaTeX({ target: this.run.target, view: 'trace' });
    }
  }

  protected override visibilityChanged(): void {
    this.markSource();
    this.checkSource();
  }

  private markSource(): void {
    const state = this.model?.state;
    this.highlight.set(this.visible && !state?.stale ? state?.location : undefined);
  }

  /** Learns whether the program has changed under the stepper. */
  private checkSource(): void {
    if (this.visible && !this.model?.state.stale) void this.move(stay);
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private move(from: (step: number) => Move): Promise<void> {
    return this.inTurn(async () => {
      const { run, model } = this;
      if (!run || !model || !this.visible) return;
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
    const ask = (to: Move) => this.server.request('lvtau/step', { ...to, stepper: run.stepper ?? 0, hideDead });
    const state = await ask(move);
    const shown = run === this.run ? this.model : undefined;
    let previous;
    if (shown?.state.step === state.step) previous = shown.previous;
    else if (shown?.state.step === state.step - 1) previous = shown.state.command;
    else if (state.step > 0 && state.status !== 'limit') previous = (await ask({ step: state.step - 1 })).command;
    this.run = run;
    this.draw({ title: run.title, state, previous, hideDead, busy: false });
    this.markSource();
  }

  /** Traces the same directive, or if that was edited, the one in its place. */
  private async traceAgain(target: Target): Promise<Reply> {
    const trace = (what: Target) => this.server.request('workspace/executeCommand', { command: 'lvtau.trace', arguments: [what] });
    try {
      return await trace(target);
    } catch (error) {
      if (!hasCode(error, LSPErrorCodes.ContentModified)) throw error;
      return trace({ uri: target.uri, position: target.position });
    }
  }
}
