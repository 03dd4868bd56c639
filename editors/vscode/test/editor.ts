// Drives the packaged extension, with the real server, in one window. The folder is untrusted until the last test.
import { after, before, describe, it } from 'node:test';
import { abbreviations } from './editor/abbreviations';
import { editing } from './editor/editing';
import { events } from './editor/events';
import { literate } from './editor/literate';
import { results } from './editor/results';
import { sequents } from './editor/sequents';
import { server } from './editor/server';
import { stepper } from './editor/stepper';
import { Profile } from './profile';
import { Workbench } from './workbench';

export type Suite = Record<string, (vscode: Workbench) => Promise<void>>;

describe('VS Code', () => {
  let vscode: Workbench;
  before(async () => {
    vscode = await Workbench.start(new Profile('test/workspace', {}), { viewport: { width: 1400, height: 700 } });
  });
  after(() => vscode.stop());

  for (const [group, suite] of Object.entries({ sequents, editing, abbreviations, literate, stepper, events, results, server })) {
    for (const [name, test] of Object.entries(suite)) {
      it(`${group}: ${name}`, async (t) => {
        try {
          await test(vscode);
        } catch (error) {
          const path = `dist/failures/${group}-${name.replace(/\W+/g, '-')}.png`;
          await vscode.page.screenshot({ path });
          t.diagnostic(`the window is in ${path}`);
          // What it left open would fail the next test too.
          await vscode.press('Escape');
          await vscode.command('View: Close All Editors');
          await vscode.page
            .getByRole('button', { name: "Don't Save" })
            .click({ timeout: 5000 })
            .catch(() => undefined);
          throw error;
        }
      });
    }
  }
});
