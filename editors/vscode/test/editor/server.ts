import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Suite } from '../editor';
import { eventually, reads } from '../wait';
import type { Workbench } from '../workbench';

/** Writes a script that stands for the bundled server, and notes the process id of each that it starts. */
function wrapper(vscode: Workbench, path: string) {
  writeFileSync(path, `#!/bin/sh\n[ "$1" != lsp ] || echo $$ >>"$0.pids"\nexec '${vscode.profile.server}' "$@"\n`, { mode: 0o755 });
  const pids = () => (existsSync(`${path}.pids`) ? readFileSync(`${path}.pids`, 'utf8').trim().split('\n').map(Number) : []);
  const started = (nth: number) => eventually(() => pids()[nth - 1] ?? assert.fail(`server ${nth} has not started`));
  return { path, pids, started };
}

async function answers(vscode: Workbench): Promise<void> {
  await vscode.open('basics.lvt');
  await vscode.goTo(4, 24);
  await vscode.hover(/x : X/);
  await vscode.press('Escape');
}

async function complains(vscode: Workbench, message: RegExp): Promise<void> {
  await vscode.notification(message).waitFor();
  await vscode.command('Notifications: Clear All Notifications');
}

export const server: Suite = {
  async 'a missing one is reported, and restarting finds it'(vscode) {
    await answers(vscode);
    await vscode.command('View: Close Editors in Other Groups');
    await vscode.command('lvtau: Toggle the Sequent Panel');
    const panel = await vscode.panel('sequent');
    const path = join(vscode.profile.root, 'late');
    await vscode.configure({ 'lvtau.server.path': path });
    const message = vscode.notification(/late" was not found\. Correct lvtau\.server\.path/);
    await message.waitFor();
    await panel.getByText('The lvtau server is not running').waitFor();

    const late = wrapper(vscode, path);
    await message.getByRole('button', { name: 'Restart' }).click();
    await late.started(1);
    await reads(panel.locator('.conclusion'), '⊢V x : X');
  },

  async 'another program is refused'(vscode) {
    await vscode.configure({ 'lvtau.server.path': 'echo' });
    await complains(vscode, /"echo" is some other program/);
  },

  async 'one that fails while starting is reported once'(vscode) {
    const path = join(vscode.profile.root, 'failing');
    writeFileSync(path, '#!/bin/sh\n[ "$1" = version ] && echo lvtau || { read -r _; exit 2; }\n', { mode: 0o755 });
    await vscode.configure({ 'lvtau.server.path': path });
    await vscode.notification(/failed while starting/).waitFor();
    await vscode.command('Notifications: Show Notifications');
    await reads(
      vscode.page.locator('.notifications-center .notification-list-item-message'),
      'The lvtau server failed while starting. Read its log, and check lvtau.server.path.',
    );
    await vscode.command('Notifications: Clear All Notifications');
  },

  async 'crashes are mended until there are too many, and the restart command replaces the server'(vscode) {
    const { path, started } = wrapper(vscode, join(vscode.profile.root, 'crashing'));
    await vscode.configure({ 'lvtau.server.path': path });
    const first = await started(1);
    await answers(vscode);
    await vscode.command('lvtau: Restart the Server');
    await eventually(() => assert.throws(() => process.kill(first, 0), { code: 'ESRCH' }));

    // Only recent crashes count, so a slow machine may need more than three.
    for (let nth = 2, stopped = false; !stopped; nth++) {
      assert.ok(nth < 10, 'it is left stopped in the end');
      const pid = await started(nth);
      await vscode.hover(/x : X/);
      process.kill(pid, 'SIGKILL');
      const message = await vscode.notification(/crashed, and is starting again|keeps crashing/).innerText();
      stopped = message.includes('keeps crashing');
      assert.ok(!stopped || nth >= 4, 'the first two crashes are mended');
      await vscode.command('Notifications: Clear All Notifications');
    }
    await vscode.command('lvtau: Restart the Server');
    await answers(vscode);
  },

  async 'a folder chooses the server only once it is trusted'(vscode) {
    const own = wrapper(vscode, join(vscode.profile.folder, 'own'));
    await vscode.configure({ 'lvtau.server.path': './own' });
    await complains(vscode, /needs a trusted folder/);

    mkdirSync(join(vscode.profile.folder, '.vscode'));
    writeFileSync(join(vscode.profile.folder, '.vscode/settings.json'), JSON.stringify({ 'lvtau.server.path': own.path }));
    await vscode.configure({});
    await Promise.all([vscode.page.waitForEvent('load'), vscode.command('Developer: Reload Window')]);
    await vscode.lens('Run').waitFor();
    await answers(vscode);
    assert.deepEqual(own.pids(), []);

    await vscode.status('Restricted Mode').click(); // after a reload, the palette may lack the command for this
    await vscode.page.locator('.workspace-trust-editor').getByRole('button', { name: /^Trust\b/ }).first().click();
    await own.started(1);
  },
};
