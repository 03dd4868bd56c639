import { byId } from './dom';
import { loadLanguage } from './editor/language';
import type { Files, OpenFile } from './files';
import { connectDivider, connectTheme } from './layout';
import { exampleNamed, programIn } from './link';
import { Playground } from './playground';
import { messageOf, reporting } from './extension';
import { connectToolbar } from './toolbar';

/** What a first visit shows. */
const welcome = 'callcc';

async function main(): Promise<void> {
  connectTheme();
  connectDivider();
  let linked: OpenFile | undefined;
  // The address keeps a link's program only while that is in view and unedited. After that, a reload shows the saved work.
  const forgetLink = ({ active }: Files) => {
    if (!linked || (active === linked && linked.kind === 'preview')) return;
    linked = undefined;
    history.replaceState(null, '', location.pathname + location.search);
  };
  const playground: Playground = new Playground(() => forgetLink(playground.files));
  const { files, server } = playground;
  void server.start();
  playground.language = await loadLanguage();

  const followLink = async () => {
    const program = await programIn(location.hash);
    if (!program) return;
    linked = undefined;
    linked = files.open('preview', program);
    linked.view.focus();
    forgetLink(files);
  };
  window.onhashchange = () => reporting(playground, followLink());
  connectToolbar(playground);
  files.restore();
  await reporting(playground, followLink());
  (files.active ?? files.open('preview', exampleNamed(welcome))).view.focus();
}

main().catch((error: unknown) => {
  byId('status', HTMLElement).dataset.state = 'down';
  byId('status-text', HTMLSpanElement).textContent = `The playground could not start: ${messageOf(error)}`;
});
