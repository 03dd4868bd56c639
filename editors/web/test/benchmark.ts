// Times the playground in the browser: from a first visit to diagnostics, and from a key to its diagnostics.
import { launch, serve } from './browser';
import { linkTo, Visitor } from './visitor';

const visits = 5;
const keys = 100;

/** 300 lines, each of which uses the one before. */
const program = [
  'import std.logic',
  'atom X',
  'const a : X',
  'def f0 : ∀A. A → A = λx. x',
  ...Array.from({ length: 296 }, (_, i) => (i % 10 === 9 ? `#run f${i - 1} a ⇒ a` : `def f${i + 1} : ∀A. A → A = λx. μα. ⟨f${i % 10 === 0 && i > 0 ? i - 1 : i} x ‖ μ̃y. ⟨y ‖ α⟩⟩`)),
].join('\n');

interface Marks {
  /** When the status line first had diagnostics. */
  first?: number;
  keys: number[];
}

/** Runs in the page. The status line is busy from an edit until its diagnostics are shown. */
function watch(): void {
  const marks: Marks = { keys: [] };
  Object.assign(window, { marks });
  let pressed: number | undefined;
  window.addEventListener('keydown', (event) => (pressed = event.timeStamp), true);
  new MutationObserver((changes) => {
    const status = document.querySelector('#status');
    if (status?.ariaBusy !== 'false' || !changes.some(({ oldValue }) => oldValue === 'true')) return;
    marks.first ??= performance.now();
    if (pressed !== undefined) marks.keys.push(performance.now() - pressed);
    pressed = undefined;
  }).observe(document, { subtree: true, attributeFilter: ['aria-busy'], attributeOldValue: true });
}

function report(what: string, times: number[]): void {
  const at = (share: number) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)]?.toFixed(0) ?? '?';
  console.log(`${what}: median ${at(0.5)} ms, least ${at(0)} ms, 95th percentile ${at(0.95)} ms, of ${times.length}`);
}

const [served, browser] = await Promise.all([serve(), launch()]);
const session = await browser.target().createCDPSession();

/** Starts to count the milliseconds of processor time that pages and their workers use. */
async function meter(): Promise<() => Promise<number>> {
  const read = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo.filter(({ type }) => type === 'renderer');
  const before = new Map((await read()).map(({ id, cpuTime }) => [id, cpuTime]));
  return async () => 1000 * (await read()).reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.get(id) ?? 0), 0);
}

try {
  const [starts, costs]: [number[], number[]] = [[], []];
  for (let i = 0; i <= visits; i++) {
    const context = await browser.createBrowserContext(); // with an empty cache
    const visitor = new Visitor(await context.newPage(), served.url);
    const marks = () => visitor.page.evaluate(() => (window as unknown as { marks: Marks }).marks);
    await visitor.page.evaluateOnNewDocument(watch);
    const visiting = await meter();
    await visitor.visit(i < visits ? '' : linkTo(program));
    if (i < visits) {
      starts.push((await marks()).first ?? NaN);
      costs.push(await visiting());
    } else {
      await visitor.sees('#status', /No errors/);
      await visitor.clickAt('⟨f4 x^ ');
      const typing = await meter();
      // Each pair of keys breaks a definition that all later ones use, and mends it.
      for (let key = 0; key < keys; key++) {
        await visitor.press(key % 2 ? 'Backspace' : '1');
        await new Promise((typed) => setTimeout(typed, 150));
        await visitor.checked();
      }
      report('first visit to diagnostics', starts);
      report('processor time for a first visit', costs);
      report('key to diagnostics in 300 lines', (await marks()).keys);
      console.log(`processor time for a key, hints and panel included: mean ${((await typing()) / keys).toFixed(0)} ms`);
    }
    await context.close();
  }
} finally {
  served.close();
  await browser.close();
}
