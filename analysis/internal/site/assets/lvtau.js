// Shows the sequent of the phrase that is hovered, tapped or focused. Without this, the style sheet shows it more plainly.
/* global document, addEventListener, scrollX, scrollY */
'use strict';
(() => {
  const selector = '[data-sequent]';
  const tip = Object.assign(document.createElement('div'), { id: 'site:sequent', className: 'tip', role: 'tooltip', hidden: true });
  /** @type {HTMLElement | undefined} */
  let current;
  let isFirstTap = false;
  document.body.append(tip);
  document.documentElement.classList.add('scripted');

  /** @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement} */
  const element = (tag, className, ...children) => {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  };
  /** @type {(text: string) => (Node | string)[]} */
  const formula = (text) => text.split('^⊥').flatMap((part, i) => (i > 0 ? [element('sup', '', '⊥'), part] : [part]));
  /** @type {(text: string) => (Node | string)[]} */
  const quoted = (text) => text.split('`').map((part, i) => (i % 2 ? element('code', '', ...formula(part)) : part));
  /** @type {(token: Element) => HTMLElement[]} */
  const neighbours = (token) => Array.from(token.closest('figure')?.querySelectorAll(selector) ?? []).filter((e) => e instanceof HTMLElement);
  /** @type {(event: Event) => HTMLElement | undefined} */
  const tokenOf = ({ target }) => (target instanceof HTMLElement && target.matches(selector) ? target : undefined);

  function sequent(/** @type {string} */ text) {
    const [, context = '', level, conclusion = ''] = /^([^⊢]*)⊢(.) (.*)$/s.exec(text) ?? [];
    if (level === undefined) return element('div', 'sequent', ...formula(text));
    const hypotheses = context.trim().split('\n').filter(Boolean).map((line) => element('div', '', ...formula(line)));
    return element('div', 'sequent', ...hypotheses, element('div', 'wanted', '⊢', element('sub', '', level), ' ', ...formula(conclusion)));
  }

  function markPhrase(/** @type {HTMLElement} */ token) {
    const [before = 0, after = 0] = (token.dataset.phrase ?? '0 0').split(' ').map(Number);
    const [all, range] = [neighbours(token), new Range()];
    range.setStartBefore(all[all.indexOf(token) - before] ?? token);
    range.setEndAfter(all[all.indexOf(token) + after] ?? token);
    if ('highlights' in CSS) CSS.highlights.set('phrase', new Highlight(range));
  }

  /** Puts the tip under the token, or above it where there is more room. */
  function place(/** @type {HTMLElement} */ token) {
    const [margin, at, { clientWidth, clientHeight }] = [8, token.getBoundingClientRect(), document.documentElement];
    tip.style.left = '0';
    const isAbove = at.bottom + margin + tip.offsetHeight > clientHeight && at.top > clientHeight - at.bottom;
    tip.style.left = `${String(scrollX + Math.max(margin, Math.min(at.left - margin, clientWidth - tip.offsetWidth - margin)))}px`;
    tip.style.top = `${String(scrollY + (isAbove ? at.top - margin - tip.offsetHeight : at.bottom + margin))}px`;
  }

  function show(/** @type {HTMLElement | undefined} */ token) {
    current?.removeAttribute('aria-describedby');
    current = token;
    tip.hidden = !token;
    if ('highlights' in CSS) CSS.highlights.delete('phrase');
    if (!token) return;
    const notes = (token.dataset.notes ?? '').split('\n').map((line) => element('p', '', ...quoted(line)));
    tip.replaceChildren(sequent(token.dataset.sequent ?? ''), ...notes);
    token.setAttribute('aria-describedby', tip.id);
    markPhrase(token);
    place(token);
  }

  /** Shrinks each derivation that is a little too wide. One that is far too wide still scrolls. */
  function fitDerivations() {
    for (const tree of Array.from(document.querySelectorAll('.derivation section'))) {
      if (!(tree instanceof HTMLElement)) continue;
      tree.style.zoom = '';
      if (tree.scrollWidth > tree.clientWidth) tree.style.zoom = String(Math.max(0.7, (0.97 * tree.clientWidth) / tree.scrollWidth));
    }
  }
  addEventListener('load', fitDerivations);
  addEventListener('resize', fitDerivations);

  // Tab stops once in each block, and the arrows go on from there.
  for (const figure of Array.from(document.querySelectorAll('figure.code'))) {
    neighbours(figure).forEach((token, i) => (token.tabIndex = i === 0 ? 0 : -1));
  }
  addEventListener('keydown', (event) => {
    const [token, step] = [tokenOf(event), { ArrowLeft: -1, ArrowRight: 1 }[event.key]];
    if (event.key === 'Escape') show(undefined);
    if (!token || !step || event.altKey || event.shiftKey || event.metaKey) return;
    const all = neighbours(token);
    all[all.indexOf(token) + step]?.focus();
    event.preventDefault();
  });
  addEventListener('pointerover', (event) => {
    if (event.pointerType !== 'touch') show(event.buttons ? undefined : tokenOf(event));
  });
  // The first tap on a name shows its sequent, and the second follows its link.
  addEventListener('pointerdown', (event) => {
    isFirstTap = event.pointerType === 'touch' && tokenOf(event) !== current;
  });
  addEventListener('click', (event) => {
    if (isFirstTap && tokenOf(event)) event.preventDefault();
    isFirstTap = false;
    show(tokenOf(event));
  });
  addEventListener('focusin', (event) => {
    if (!tokenOf(event)?.matches(':target')) show(tokenOf(event));
  });
})();
