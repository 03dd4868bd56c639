import type { Models } from '../messages';
import type { Rule, RunOptions, State } from '../protocol';
import { bringIntoView, count, element, fill, prose, staleNote } from './dom';
import { history, kindName } from './history';
import { abridge, phrase } from './phrase';
import { definitions, explainNames, frame, store } from './store';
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
  const past = history();
  const main = element('main', '');
  const defined = element('div', 'definitions');
  page.append(controls.node, element('div', 'run', main, past.node));
  const hideTooltip = explainNames(main);
  let [drawn, drawnDefinitions] = ['', ''];

  return (model: Models['stepper']) => {
    controls.update(model);
    past.update(model);
    const { title, state, previous, failure, options } = model;
    const { view } = options;
    page.dataset.view = view;
    // Drawing the same again would lose a selection, or a click that has begun.
    const content = JSON.stringify([title, state, previous, failure, view]);
    if (content === drawn) return;
    drawn = content;
    hideTooltip();

    // The definitions are the same all through a run, and stay unfolded.
    const all = state.definitions ?? [];
    if (JSON.stringify(all) !== drawnDefinitions) fill(defined, element('h2', '', 'Definitions'), ...definitions(all));
    drawnDefinitions = JSON.stringify(all);

    const bindings = state.store.length > 0 ? store(state.store, view) : view === 'machine' && element('p', 'code faint', 'ε');
    const scrolled = main.querySelector(':scope > .store')?.scrollTop ?? 0;
    const trouble = failure ?? (state.stale && 'The program has changed since this run began.');
    fill(
      main,
      element('h1', 'code', title),
      trouble && staleNote(trouble, 'Trace again'),
      previous && element('div', 'previous code', ...shorten(phrase(previous), view)),
      transition(state, options),
      command(state, view),
      state.message && element('p', 'note information', ...prose(state.message)),
      bindings && element('h2', '', 'Store'),
      bindings,
      all.length > 0 && defined,
    );
    for (const term of main.querySelectorAll('.previous, .command')) bringIntoView(term, term.querySelector('mark, ins'));
    if (!bindings || view === 'source') return;
    bindings.scrollTop = scrolled;
    bringIntoView(bindings, bindings.querySelector('.added, .updated, .copied, .binding:has(mark)'));
  };
}

/** Figure 1's commands are always shown whole. */
function shorten(parts: HTMLElement[], view: RunOptions['view']): HTMLElement[] {
  return view === 'source' ? abridge(parts) : parts;
}

function transition({ rule, kind, account = '', first, step }: State, { view, strategy }: RunOptions): HTMLElement {
  const told = element('p', 'account', ...prose(account));
  if (view === 'source' && kind) {
    const name = element('strong', `rule ${kind}`, kindName(kind));
    name.title = first < step ? `Steps ${count(first)} to ${count(step)} of the machine` : `Step ${count(step)} of the machine`;
    return element('div', 'transition event', name, told);
  }
  // The other strategies change some of the rules.
  const heading = rule && element('header', '', element('strong', 'rule', rule), strategy === 'need' && element('code', 'faint', rules[rule]));
  return element('div', rule ? 'transition' : '', heading, told);
}

function command(state: State, view: RunOptions['view']): HTMLElement {
  const { status, next = '', value, waiting = [] } = state;
  const marked = view === 'source' && state.step > 0 ? 'result' : 'redex';
  const ending = status && [element('strong', 'status', endings[status]), value && element('span', 'value code', value)];
  return element(
    'section',
    `state ${status ?? ''}`,
    element('div', 'command code', ...shorten(phrase(state.command, { marked, linked: !state.stale }), view)),
    waiting.length > 0 && frame(waiting, view),
    element('footer', '', ...(ending ?? [`next: ${kindName(next)}`])),
  );
}
