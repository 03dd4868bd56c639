import type { Location, Segment } from '../protocol';
import { element, hasSelection, send } from './dom';

const stretches = { redex: 'mark', result: 'ins' } as const;

/** Draws segments, with each stretch of the redex, or of the result, as one element. A linked redex leads to its source. */
export function phrase(segments: Segment[], { marked = 'redex', linked = false }: { marked?: keyof typeof stretches; linked?: boolean } = {}): HTMLElement[] {
  const nodes: HTMLElement[] = [];
  let stretch: HTMLElement | undefined;
  for (const { text, marks = [], location, binding } of segments) {
    const span = element('span', marks.filter((mark) => !(mark in stretches)).join(' '), text);
    if (binding) span.dataset.binding = binding;
    if (!marks.includes(marked)) {
      stretch = undefined;
      nodes.push(span);
    } else if (stretch) stretch.append(span);
    else {
      stretch = element(stretches[marked], '', span);
      if (linked && location) linkToSource(stretch, location);
      nodes.push(stretch);
    }
  }
  return nodes;
}

export function linkToSource(node: HTMLElement, location: Location): void {
  const reveal = () => send(node, { do: 'reveal', location });
  node.role = 'link';
  node.tabIndex = 0;
  node.title = 'Show in the source';
  node.onclick = ({ target }) => {
    // A click on a name leads to its binding.
    if (!hasSelection() && !(target as Element).closest('[data-binding]')) reveal();
  };
  node.onkeydown = ({ key }) => {
    if (key === 'Enter') reveal();
  };
}
