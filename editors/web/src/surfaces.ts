// The four panels' places on the page, one in view at a time.
import type { Location } from 'vscode-languageserver-protocol';
import { byId, element, shadow } from './dom';
import { mount, panelStyle, type Action, type Kind, type Models, type Surface } from './extension';

export const kinds: Kind[] = ['sequent', 'stepper', 'derivation', 'comparison'];

export interface SurfaceListener {
  act(kind: Kind, action: Action): void;
  visibilityChanged(kind: Kind): void;
  highlight(kind: Kind, location: Location | undefined): void;
  /** The user chose a panel's tab. */
  chosen(kind: Kind): void;
}

export class Surfaces {
  readonly all: { [K in Kind]: Pane<K> };
  shown: Kind = 'sequent';
  /** The panel last asked for. Answers come late, and must not undo what the user has done since. */
  private wanted: { kind: Kind; mayFocus: boolean } = { kind: 'sequent', mayFocus: false };

  constructor(readonly listener: SurfaceListener) {
    this.all = {
      sequent: new Pane('sequent', this),
      stepper: new Pane('stepper', this),
      derivation: new Pane('derivation', this),
      comparison: new Pane('comparison', this),
    };
  }

  /** The user has asked for a panel, which may come forward when it is ready. */
  want(kind: Kind): void {
    this.wanted = { kind, mayFocus: true };
  }

  /** The user is at work in the editor, so a panel that is on its way must leave the keys there. */
  keepFocus(): void {
    this.wanted.mayFocus = false;
  }

  show(kind: Kind, focus: boolean): void {
    if (kind !== this.wanted.kind) return;
    const before = this.shown;
    this.shown = kind;
    for (const other of kinds) this.all[other].layOut();
    if (focus && this.wanted.mayFocus) this.all[kind].focus();
    if (before !== kind) for (const changed of [before, kind]) this.listener.visibilityChanged(changed);
  }
}

class Pane<K extends Kind> implements Surface<K> {
  /** What the panel needs to start again on a new server. */
  saved?: unknown;
  private readonly tab: HTMLButtonElement;
  private readonly place: HTMLDivElement;
  private readonly page = element('div', '');
  private render?: (model: Models[K]) => void;
  /** A page measures itself as it draws, so a model waits until the page is in view. */
  private undrawn?: Models[K];

  constructor(
    private readonly kind: K,
    private readonly surfaces: Surfaces,
  ) {
    this.tab = byId(`${kind}-tab`, HTMLButtonElement);
    this.place = byId(kind, HTMLDivElement);
    this.tab.onclick = () => {
      surfaces.want(kind);
      surfaces.show(kind, kind === 'stepper');
      surfaces.listener.chosen(kind);
    };
  }

  get visible(): boolean {
    return this.surfaces.shown === this.kind;
  }

  show({ focus }: { focus: boolean }): void {
    this.surfaces.show(this.kind, focus);
  }

  focus(): void {
    this.page.focus();
  }

  draw(model: Models[K]): void {
    this.undrawn = model;
    this.layOut();
  }

  highlight(location: Location | undefined): void {
    this.surfaces.listener.highlight(this.kind, location);
  }

  save(state: unknown): void {
    this.saved = state;
  }

  layOut(): void {
    this.place.hidden = !this.visible;
    this.tab.ariaPressed = String(this.visible);
    if (!this.visible || !this.undrawn) return;
    this.render ??= this.mount();
    this.render(this.undrawn);
    this.undrawn = undefined;
  }

  /** The shadow root hides the advice that index.html has in this place. */
  private mount(): (model: Models[K]) => void {
    shadow(this.place, `${panelStyle}\n.panel { height: 100%; overflow: auto; outline: none; }`).append(this.page);
    return mount(this.kind, this.page, (action) => {
      if (action.do === 'again') this.surfaces.want(this.kind);
      this.surfaces.listener.act(this.kind, action);
    });
  }
}
