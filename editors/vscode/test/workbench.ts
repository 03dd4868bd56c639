import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import type { Kind } from '../src/shared/messages';
import { fromEnvironment, type Profile, type Settings } from './profile';
import { eventually, patience } from './wait';

const offline = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** VS Code in a browser, worked by keyboard and mouse as a user would. */
export class Workbench {
  private file = '';

  private constructor(
    readonly profile: Profile,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async start(profile: Profile, options: BrowserContextOptions): Promise<Workbench> {
    const address = await profile.serve();
    const browser = await chromium.launch({ executablePath: fromEnvironment('LVTAU_CHROMIUM'), args: offline, timeout: patience });
    const page = await browser.newPage({ locale: 'en-US', permissions: ['clipboard-read', 'clipboard-write'], ...options });
    page.setDefaultTimeout(patience);
    // A webview can wait most of a minute here for VS Code's service worker. It only serves files, and our panels load none.
    await page.addInitScript(() => {
      if (location.pathname.endsWith('/pre/index.html')) history.replaceState(null, '', `${location.search}&disableServiceWorker`);
    });
    await page.goto(`${address}/login?folder=${encodeURIComponent(profile.folder)}`);
    await page.locator('input[type=password]').fill(profile.password);
    await page.keyboard.press('Enter');
    await page.locator('.explorer-item').first().waitFor();
    return new Workbench(profile, browser, page);
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.profile.stop();
  }

  /** The editor of the first group, where files are opened. */
  get editor(): Locator {
    return this.page.locator('.editor-group-container').first().locator('.monaco-editor[data-uri]').first();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string, delay = 0): Promise<void> {
    return this.page.keyboard.type(text, { delay });
  }

  /** Runs a command from the palette. */
  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  async open(file: string): Promise<void> {
    this.file = join(this.profile.folder, file);
    await this.focusFirstGroup();
    await this.pick(this.file, file);
    await this.editor.and(this.page.locator(`.focused[data-uri$="/${file}"]`)).waitFor();
  }

  /** Replaces the user's settings, by hand, since code-server does not watch their file. */
  async configure(more: Settings): Promise<void> {
    const text = this.profile.settingsWith(more);
    await this.focusFirstGroup();
    await this.command('Preferences: Open User Settings (JSON)');
    const editor = this.page.locator('.monaco-editor[data-uri$="/User/settings.json"]');
    await editor.and(this.page.locator('.focused')).waitFor();
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.press('Control+a', 'Control+v');
    await eventually(() => assert.equal(readFileSync(this.profile.settingsFile, 'utf8'), text));
    await this.page.locator('.tab:not(.dirty)', { hasText: 'settings.json' }).click({ button: 'middle' });
    await editor.waitFor({ state: 'detached' });
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.focusFirstGroup();
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
  }

  /** Waits until the open file, which saves itself, has this text. */
  holds(text: string): Promise<void> {
    return eventually(() => assert.equal(readFileSync(this.file, 'utf8'), text));
  }

  lens(title: string, index = 0): Locator {
    return this.editor.locator('.codelens-decoration a', { hasText: title }).nth(index);
  }

  /** Asks for the hover at the cursor until it has this text. */
  hover(text: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    return eventually(async () => {
      await this.press('Escape', 'Control+k', 'Control+i');
      await hover.waitFor({ timeout: patience / 10 });
      return hover;
    });
  }

  status(text: string): Locator {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notification-list-item', { hasText: text }).first();
  }

  /** The body of a panel, once it is there. */
  panel(kind: Kind): Promise<Locator> {
    return eventually(async () => {
      for (const frame of this.page.frames()) {
        const body = frame.locator(`body[data-kind=${kind}]:has(main)`);
        if (frame.parentFrame()?.parentFrame() && (await body.isVisible())) return body;
      }
      throw new Error(`no ${kind} panel is open`);
    });
  }

  /** Leaves the sequent panel alone beside the open file, which must have a directive. */
  async onlySequent(): Promise<Locator> {
    await this.lens('Run').waitFor(); // by now a panel that opens by itself has done so
    await this.command('View: Close Editors in Other Groups');
    await this.command('lvtau: Toggle the Sequent Panel');
    return this.panel('sequent');
  }

  /** Clicks something in a panel that sends the focus to an editor. */
  async follow(link: Locator): Promise<void> {
    await link.evaluate(() => window.focus());
    await this.focusIsNoticed();
    await link.click();
  }

  /** VS Code polls a panel's focus every 250 ms. A report that crosses a move to an editor makes the panel the active one. */
  private async focusIsNoticed(): Promise<void> {
    for (const frame of this.page.mainFrame().childFrames()) {
      // A timer in the same frame fires after the poll's, however busy the machine.
      await frame.evaluate(() => document.hasFocus() && new Promise((resolve) => setTimeout(resolve, 300))).catch(() => 'it was closed');
    }
  }

  private async focusFirstGroup(): Promise<void> {
    const tab = this.page.locator('.editor-group-container').first().locator('.tab.active .label-name');
    if ((await tab.count()) === 0) return;
    await this.focusIsNoticed();
    await tab.click();
    await this.editor.and(this.page.locator('.focused')).waitFor();
  }

  private async pick(query: string, label: string): Promise<void> {
    const picker = this.page.locator('.quick-input-widget');
    // A panel that has just opened can take the focus, which closes the picker. A click is lost if late results redraw its row.
    await eventually(async () => {
      const timeout = patience / 10;
      if (!(await picker.isVisible())) await this.page.locator('.command-center-quick-pick').click({ timeout });
      await picker.locator('input[type=text]').fill(query, { timeout });
      try {
        await picker.locator('.monaco-list-row', { hasText: label }).first().click({ timeout, position: { x: 60, y: 10 } });
      } catch (error) {
        if (await picker.isVisible()) await this.press('Escape'); // an open picker does not see commands that come later
        throw error;
      }
      await picker.waitFor({ state: 'hidden', timeout });
    });
  }
}
