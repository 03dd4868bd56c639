import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { eventually } from './wait';

export type Settings = Record<string, unknown>;

const quiet: Settings = {
  'chat.disableAIFeatures': true,
  'diffEditor.useInlineViewWhenSpaceIsLimited': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 50,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'security.workspace.trust.banner': 'never',
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.untrustedFiles': 'open',
  'telemetry.telemetryLevel': 'off',
  'workbench.editor.useModal': 'off',
  'workbench.enableExperiments': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export function fromEnvironment(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: start the tests with test/run`);
  return value;
}

/** A fresh code-server profile with the packaged extension and a copy of a folder. It goes when this process ends. */
export class Profile {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'lvtau-vscode-')));
  readonly folder = join(this.root, 'lecture');
  readonly settingsFile = join(this.root, 'data/User/settings.json');
  readonly password = randomUUID();
  private process?: ChildProcess;

  constructor(
    folder: string,
    private readonly settings: Settings,
  ) {
    process.on('exit', () => this.remove());
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
    cpSync(folder, this.folder, { recursive: true });
    mkdirSync(dirname(this.settingsFile), { recursive: true });
    writeFileSync(this.settingsFile, this.settingsWith({}));
  }

  /** The server inside the installed extension. */
  get server(): string {
    const extensions = join(this.root, 'extensions');
    return join(extensions, ...readdirSync(extensions).filter((name) => name.startsWith('lvtau.')), 'server/lvtau');
  }

  /** The text of the user's settings: the initial ones, and these. */
  settingsWith(more: Settings): string {
    return JSON.stringify({ ...quiet, ...this.settings, ...more });
  }

  /** Starts code-server on a free port of the loopback interface, and returns its address. */
  async serve(): Promise<string> {
    const installed = fromEnvironment('LVTAU_CODE_SERVER');
    const node = join(installed, 'node/bin/node');
    // A plain password is checked with Argon2 at every request, and Markdown's grammar alone takes seventy.
    const hashed = createHash('sha256').update(this.password).digest('hex');
    const env = { PATH: '/usr/bin:/bin', HOME: this.root, HASHED_PASSWORD: hashed, EXTENSIONS_GALLERY: '{}' };
    const entry = [
      join(installed, 'code-server/out/node/entry.js'),
      `--user-data-dir=${join(this.root, 'data')}`,
      `--extensions-dir=${join(this.root, 'extensions')}`,
      '--disable-telemetry',
      '--disable-update-check',
    ];
    await promisify(execFile)(node, [...entry, '--install-extension', 'dist/lvtau.vsix'], { env });

    const child = spawn(node, [...entry, '--bind-addr=127.0.0.1:0', '--disable-proxy'], { env, detached: true });
    this.process = child;
    let log = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data: Buffer) => (log += data.toString()));
    return eventually(() => {
      const address = /listening on (http:\/\/[\d.:]+)\//.exec(log)?.[1];
      if (!address) throw new Error(`code-server is not listening:\n${log}`);
      return address;
    });
  }

  /** Ends code-server, with the extension host and the language server in its process group. */
  stop(): void {
    const { pid, exitCode } = this.process ?? {};
    this.process = undefined;
    if (pid && exitCode === null) process.kill(-pid, 'SIGKILL');
  }

  private remove(): void {
    this.stop();
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}
