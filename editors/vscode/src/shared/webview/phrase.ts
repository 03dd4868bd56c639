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

/** How many characters of a long term stay in sight on each side of its marked part. */
const margin = 36;

/** Folds away the ends of a drawn term, far from its marked part. A click on an ellipsis unfolds them. */
export function abridge(parts: HTMLElement[]): HTMLElement[] {
  const isMarked = (part: HTMLElement) => part.tagName !== 'SPAN';
  const [first, last] = [parts.findIndex(isMarked), parts.findLastIndex(isMarked)];
  if (first < 0) return parts;

  /** Takes the parts on one side, nearest first, and returns those that stay and those that go. */
  function divide(side: HTMLElement[]): [HTMLElement[], HTMLElement[]] {
    let length = 0;
    const near = side.filter((part) => (length += part.textContent.length) <= margin);
    return length > 2 * margin ? [near, side.slice(near.length)] : [side, []];
  }
  function fold(far: HTMLElement[]): HTMLElement[] {
    const ellipsis = element('button', 'ellipsis', '⋯');
    ellipsis.title = 'Show the rest of the term';
    ellipsis.onclick = () => {
      ellipsis.closest<HTMLElement>('.panel')?.focus();
      ellipsis.replaceWith(...far);
    };
    return far.length > 0 ? [ellipsis] : [];
  }
  const [left, farLeft] = divide(parts.slice(0, first).reverse());
  const [right, farRight] = divide(parts.slice(last + 1));
  return [...fold(farLeft.reverse()), ...left.reverse(), ...parts.slice(first, last + 1), ...right, ...fold(farRight)];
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
