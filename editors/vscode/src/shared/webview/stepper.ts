import type { Models } from '../messages';
import type { Binding, Rule, Segment, State } from '../protocol';
import { element, fill, prose, send, staleNote, type Child } from './dom';
import { toolbar } from './toolbar';

// Figure 1 of the paper.
const rules: Record<Rule, string> = {
  Beta: '⟨λx.t ‖ u·E⟩τ → ⟨u ‖ μ̃x.⟨t ‖ E⟩⟩τ',
  Let: '⟨t ‖ μ̃x.c⟩τ → cτ[x:=t]',
  Catch: '⟨μα.c ‖ E⟩τ → cτ[α:=E]',
  LookupAlpha: '⟨V ‖ α⟩τ[α:=E]τ′ → ⟨V ‖ E⟩τ[α:=E]τ′',
  LookupX: '⟨x ‖ F⟩τ[x:=t]τ′ → ⟨t ‖ μ̃[x].⟨x ‖ F⟩τ′⟩τ',
  Restore: '⟨V ‖ μ̃[x].⟨x ‖ F⟩τ′⟩τ → ⟨V ‖ F⟩τ[x:=V]τ′',
};

const endings = { answer: 'Answer', stuck: 'Stuck', limit: 'Paused' };

export function stepper(page: HTMLElement) {
  const controls = toolbar(page);
  const main = element('main', '');
  page.append(controls.node, main);
  let drawn = '';
  return (model: Models['stepper']) => {
    controls.update(model);
    const { title, state, previous, failure } = model;
    // Drawing the same again would lose a selection, or a click that has begun.
    const content = JSON.stringify([title, state, previous, failure]);
    if (content === drawn) return;
    drawn = content;

    const bindings = state.store.length > 0 ? store(state.store) : element('p', 'code faint', 'ε');
    const scrolled = main.lastElementChild?.scrollTop ?? 0;
    const trouble = failure ?? (state.stale && 'The program has changed since this run began.');
    fill(
      main,
      element('h1', 'code', title),
      trouble && staleNote(trouble, 'Trace again'),
      previous && element('div', 'previous code', ...phrase(previous, false)),
      transition(state),
      command(state),
      state.message && element('p', 'note information', ...prose(state.message)),
      element('h2', '', 'Store'),
      bindings,
    );
    bindings.scrollTop = scrolled;
    bringIntoView(bindings);
  };
}

/** Scrolls a long store, and not the page, to the first binding that has changed or is about to be read. */
function bringIntoView(bindings: HTMLElement): void {
  const row = bindings.querySelector('.added, .updated, .copied, .binding:has(mark)');
  if (!row) return;
  const [inner, outer] = [row.getBoundingClientRect(), bindings.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) bindings.scrollTop += inner.top - outer.top - outer.height / 3;
}

function transition({ rule, account = '' }: State): HTMLElement {
  return element(
    'div',
    rule ? 'transition' : '',
    rule && element('header', '', element('strong', 'rule', rule), element('code', 'faint', rules[rule])),
    element('p', 'account', ...prose(account)),
  );
}

function command(state: State): HTMLElement {
  const { status, next, waiting = [] } = state;
  return element(
    'section',
    `state ${status ?? ''}`,
    element('div', 'command code', ...phrase(state.command, !state.stale)),
    waiting.length > 0 && frame(waiting),
    element('footer', '', status ? element('strong', 'status', endings[status]) : `next: ${next ?? ''}`),
  );
}

/** Draws segments, with each stretch of the redex as one mark. */
function phrase(segments: Segment[], linked: boolean): Child[] {
  const nodes: HTMLElement[] = [];
  for (const { text, marks = [], location } of segments) {
    const span = element('span', marks.filter((mark) => mark !== 'redex').join(' '), text);
    const last = nodes.at(-1);
    if (!marks.includes('redex')) nodes.push(span);
    else if (last?.tagName === 'MARK') last.append(span);
    else nodes.push(redex(span, linked ? location : undefined));
  }
  return nodes;
}

function redex(content: HTMLElement, location: Segment['location']): HTMLElement {
  const mark = element('mark', '', content);
  if (!location) return mark;
  const reveal = () => send(mark, { do: 'reveal', location });
  mark.role = 'link';
  mark.tabIndex = 0;
  mark.title = 'Show in the source';
  mark.onclick = () => {
    if (getSelection()?.isCollapsed !== false) reveal(); // a drag selects text
  };
  mark.onkeydown = ({ key }) => {
    if (key === 'Enter') reveal();
  };
  return mark;
}

function frame(waiting: Binding[]): HTMLElement {
  return element('div', 'frame', element('div', 'caption', 'waiting in the frame, as […]'), store(waiting));
}

function store(bindings: Binding[]): HTMLElement {
  return element('div', 'store', ...bindings.flatMap((b) => [binding(b), !!b.waiting?.length && frame(b.waiting)]));
}

function binding({ name, segments, change, dead }: Binding): HTMLElement {
  const value = phrase(segments, false);
  if (!name) return element('div', 'code faint', ...value);
  return element(
    'div',
    `binding ${change ?? ''} ${dead ? 'dead' : ''}`,
    element('span', 'code grow', '[', element('b', '', name), ' := ', ...value, ']'),
    element('span', 'change', change ?? (dead && 'dead')),
  );
}
