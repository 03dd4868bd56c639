import type { Models } from '../messages';
import type { Sequent } from '../protocol';
import { button, count, element, fill, math, prose, type Child } from './dom';

const maxHoles = 100;

export function sequent(page: HTMLElement) {
  const main = element('main', '');
  page.append(main);
  return ({ at, notice }: Models['sequent']) => {
    if (!at) {
      fill(main, element('p', 'faint', notice));
      return;
    }
    const { uri, place, holes, problems } = at;
    fill(
      main,
      element('section', 'current', ...(at.sequent ? current(place, at.sequent) : nothing(place))),
      problems.length > 0 && element('h2', '', 'On this line'),
      ...problems.map(({ severity, message }) => element('p', `note ${severity}`, ...prose(message))),
      holes.length > 0 && element('h2', '', holes.length === 1 ? '1 hole' : `${count(holes.length)} holes`),
      ...holes.slice(0, maxHoles).map((s) => hole(uri, s)),
      holes.length > maxHoles && element('p', 'faint', `… and ${count(holes.length - maxHoles)} more`),
    );
  };
}

function nothing(place: string): Child[] {
  return [element('header', '', element('span', 'place', place)), element('p', 'faint', 'There is no phrase at the cursor.')];
}

function current(place: string, s: Sequent): Child[] {
  const facts = { 'binds': s.binds, 'used at': s.expected, 'cut on': s.cut, 'means': s.meaning };
  return [
    heading(element('span', 'place', place), s),
    judgement(s),
    element(
      'dl',
      '',
      ...Object.entries(facts).flatMap(([label, text]) =>
        text ? [element('dt', '', label), element('dd', 'code', ...math(text))] : [],
      ),
    ),
    s.doc && element('p', 'doc', ...prose(s.doc)),
  ];
}

function hole(uri: string, s: Sequent): HTMLElement {
  const link = button(`line ${s.range.start.line + 1}`, 'Go to this hole', { do: 'reveal', location: { uri, range: s.range } }, 'link');
  return element('section', 'hole', heading(link, s), judgement(s));
}

function heading(place: HTMLElement, s: Sequent): HTMLElement {
  return element(
    'header',
    '',
    place,
    element('span', 'category grow', s.category, s.rule && ' by ', s.rule && element('code', '', `(${s.rule})`)),
    button('Copy', 'Copy this sequent', { do: 'copy', text: s.text }),
  );
}

function judgement(s: Sequent): HTMLElement {
  const typed = (type: string) => (type ? [' : ', element('span', 'formula', ...math(type))] : []);
  const context = s.context.map(({ name, type }) =>
    element('div', 'hypothesis', element('span', !type ? 'faint' : type.endsWith('^⊥') ? 'covariable' : 'variable', name), ...typed(type)),
  );
  // A name in a formula has no level: its phrase is its declaration.
  const conclusion = s.level
    ? [element('span', 'turnstile', '⊢', element('sub', '', s.level)), ' ', s.hole ? element('mark', '', s.phrase) : s.phrase, ...typed(s.type)]
    : math(s.phrase);
  return element('div', 'judgement code', ...context, element('div', 'conclusion', ...conclusion));
}
