// Takes the pictures of docs/editors.md and the README.
// usage: test/run --screenshots [DIR]
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Profile } from './profile';
import { reads } from './wait';
import { Workbench } from './workbench';

const lectern = {
  'breadcrumbs.enabled': false,
  'editor.fontFamily': '"Noto Sans Mono"',
  'editor.fontSize': 14,
  'editor.glyphMargin': false,
  'editor.folding': false,
  'editor.lightbulb.enabled': 'off',
  'editor.lineNumbersMinChars': 3,
  'editor.scrollBeyondLastLine': false,
  'editor.stickyScroll.enabled': false,
  'security.workspace.trust.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': 'Light Modern',
  'workbench.preferredDarkColorTheme': 'Dark Modern',
  'workbench.preferredLightColorTheme': 'Light Modern',
};

const scenes: Record<string, { theme: 'light' | 'dark'; height: number; stage(vscode: Workbench): Promise<void> }> = {
  'vscode': {
    theme: 'light',
    height: 480,
    async stage(vscode) {
      await vscode.open('peirce.lvt');
      await vscode.lens('Run').waitFor();
      await vscode.goTo(13, 24);
      await (await vscode.panel('sequent')).locator('.current .hole-actions').waitFor();
    },
  },
  'stepper': {
    theme: 'dark',
    height: 600,
    async stage(vscode) {
      await vscode.open('control.lvt');
      await vscode.lens('Trace', 1).click();
      const panel = await vscode.panel('stepper');
      await panel.getByRole('button', { name: 'Next second entry' }).click();
      await reads(panel.locator('.rule'), 'second entry');
    },
  },
  'vscode-derivation': {
    theme: 'light',
    height: 480,
    async stage(vscode) {
      await vscode.open('morgan.lvt');
      await vscode.lens('Derivation').click();
      await (await vscode.panel('derivation')).locator('.rule').first().waitFor();
    },
  },
  'vscode-strategies': {
    theme: 'dark',
    height: 480,
    async stage(vscode) {
      await vscode.open('control.lvt');
      await vscode.lens('Compare').click();
      await (await vscode.panel('comparison')).locator('.outcome').first().waitFor();
    },
  },
};

async function main(folder: string): Promise<void> {
  const vscode = await Workbench.start(new Profile('test/lecture', lectern), { deviceScaleFactor: 1.5 });
  try {
    await vscode.command('View: Toggle Primary Side Bar Visibility');
    for (const [name, scene] of Object.entries(scenes)) {
      await vscode.page.setViewportSize({ width: 1200, height: scene.height });
      await scene.stage(vscode);
      // Each scene is also taken in the other theme, into dist/, to be looked over.
      for (const theme of ['dark', 'light']) {
        await vscode.command('Preferences: Toggle between Light/Dark Themes');
        for (const frame of vscode.page.frames()) {
          if (await frame.locator('body[data-kind]').count()) await frame.locator(`body.vscode-${theme}`).waitFor({ state: 'attached' });
        }
        const semanticToken = vscode.editor.locator('.view-line span span', { hasText: /^[AX]$/ }).first();
        if (await vscode.editor.isVisible()) await semanticToken.waitFor();
        await vscode.page.mouse.move(0, 0);
        const png = await vscode.page.locator('.part.editor').first().screenshot({ animations: 'disabled' });
        const path = theme === scene.theme ? join(folder, `${name}.png`) : `dist/${name}-${theme}.png`;
        writeFileSync(path, execFileSync('pngquant', ['--nofs', '--strip', '--speed=1', '-'], { input: png }));
      }
      await vscode.command('View: Close All Editors');
    }
  } finally {
    await vscode.stop();
  }
}

void main(process.argv[2] ?? 'dist');
