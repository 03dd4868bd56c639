import type { Models, Offer } from '../messages';
import type { Sequent } from '../protocol';
import { sameRange } from '../ranges';
import { button, count, element, fill, math, prose, type Child } from './dom';

const maxHoles = 100;

export function sequent(page: HTMLElement) {
  const main = element('main', '');
  page.append(main);
  return ({ at, notice, offer }: Models['sequent']) => {
    if (!at) {
      fill(main, element('p', 'faint', notice));
      return;
    }
    const { uri, place, sequent: here, problems } = at;
    const holes = at.holes.filter((s) => !(here?.hole && sameRange(s.range, here.range)));
    const offerFor = (s: Sequent | null) => s?.hole && offer && sameRange(offer.hole, s.range) && actions(offer);
    const other = holes.length < at.holes.length ? ' other' : '';
    fill(
      main,
      element('section', 'current', ...(here ? current(place, here) : nothing(place)), offerFor(here)),
      problems.length > 0 && element('h2', '', 'On this line'),
      ...problems.map(({ severity, message }) => element('p', `note ${severity}`, ...prose(message))),
      holes.length > 0 && element('h2', '', `${count(holes.length)}${other} hole${holes.length === 1 ? '' : 's'}`),
      ...holes.slice(0, maxHoles).map((s) => element('section', 'hole', holeHeading(uri, s), judgement(s), offerFor(s))),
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
    ...(s.notes ?? []).map((note) => element('p', 'faint', ...prose(note))),
    s.doc && element('p', 'doc', ...prose(s.doc)),
  ];
}

function heading(place: HTMLElement, s: Sequent): HTMLElement {
  const category = element('span', 'category grow', s.category, s.rule && ' by ', s.rule && element('code', '', `(${s.rule})`));
  return element('header', '', place, category, copyButton(s));
}

/** The column and the text around a hole tell it from others on its line. */
function holeHeading(uri: string, s: Sequent): HTMLElement {
  const { line, character } = s.range.start;
  const link = button(`line ${line + 1}:${character + 1}`, 'Go to this hole', { do: 'reveal', location: { uri, range: s.range } }, 'link');
  return element('header', '', link, element('code', 'excerpt grow', s.before, element('mark', '', s.phrase), s.after), copyButton(s));
}

function copyButton(s: Sequent): HTMLElement {
  return button('Copy', 'Copy this sequent', { do: 'copy', text: s.text });
}

function actions(offer: Offer): HTMLElement {
  const rows = Object.entries({ prove: 'Prove', refine: 'Refine' }).flatMap(([kind, name]) => {
    const buttons = offer.actions.flatMap((a, index) =>
      a.kind === kind ? button(a.label, a.title, { do: 'fill', offer, index }, a.edits ? 'code' : 'link') : [],
    );
    return buttons.length > 0 ? [element('span', 'faint', name), element('div', kind, ...buttons)] : [];
  });
  return element('div', 'hole-actions', ...rows);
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
