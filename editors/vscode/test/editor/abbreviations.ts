import type { Suite } from '../editor';
import type { Workbench } from '../workbench';

export async function blank(vscode: Workbench): Promise<void> {
  await vscode.open('typing.lvt');
  await vscode.press('Control+a', 'Delete');
  await vscode.holds('');
}

export const abbreviations: Suite = {
  async 'a name becomes its symbol, and undo brings it back'(vscode) {
    await blank(vscode);
    await vscode.type('\\mut ');
    await vscode.holds('μ̃ ');
    await vscode.press('Control+z');
    await vscode.holds('\\mut ');
    await vscode.type('\\<');
    await vscode.holds('\\mut ⟨');
  },

  async 'ASCII is left alone'(vscode) {
    await blank(vscode);
    const ascii = '\\x. x \\top. top \\eta. eta \\_. a A \\/ B /\\ C /\\bot ';
    await vscode.type(`${ascii}\\to `, 10);
    await vscode.holds(`${ascii}→ `);
  },

  async 'nothing is lost at any speed, nor among auto-closed brackets'(vscode) {
    const keys = '\\mu\\alpha. \\<(\\lamx. x) \\|| \\mut[y]. \\<y \\|| (a \\cdot \\alpha)\\>\\> ';
    for (const delay of [0, 20]) {
      await blank(vscode);
      await vscode.type(keys, delay);
      await vscode.holds('μα. ⟨(λx. x) ‖ μ̃[y]. ⟨y ‖ (a · α)⟩⟩ ');
    }
  },

  async 'every cursor is served'(vscode) {
    await blank(vscode);
    await vscode.type('1 \n22 \n333 ');
    await vscode.press('Control+a', 'Shift+Alt+i');
    await vscode.status('3 selections').waitFor();
    await vscode.type('\\to \\alpha;');
    await vscode.holds('1 → α;\n22 → α;\n333 → α;');
  },

  async 'a name can be corrected, and ends when the cursor leaves'(vscode) {
    await blank(vscode);
    await vscode.type('\\betx');
    await vscode.press('Backspace', 'a', 'Home');
    await vscode.holds('β');
  },

  async 'users add their own'(vscode) {
    await vscode.configure({ 'lvtau.customAbbreviations': { nat: 'ℕ', to: '' } });
    await blank(vscode);
    await vscode.type('\\nat \\to \\negB ');
    await vscode.holds('ℕ \\to ¬B ');
    await vscode.configure({});
  },

  async 'they can be turned off'(vscode) {
    await blank(vscode);
    await vscode.command('lvtau: Toggle Abbreviations');
    await vscode.status('Abbreviations are off').waitFor();
    await vscode.type('\\mut \\< ');
    await vscode.holds('\\mut \\< ');
    await vscode.command('lvtau: Toggle Abbreviations');
    await vscode.status('Abbreviations are on').waitFor();
    await vscode.type('\\mut ');
    await vscode.holds('\\mut \\< μ̃ ');
  },
};
