import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import * as path from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';

/** Returns the server that the setting names, or else the bundled one, or else the one on PATH. */
export async function findServer(extensionPath: string): Promise<string> {
  const setting = vscode.workspace.getConfiguration('lvtau').get<unknown>('server.path');
  if (typeof setting === 'string' && setting.trim() !== '') {
    const command = resolve(setting.trim());
    const fault = await faultOf(command, extensionPath);
    if (!fault) return command;
    throw new Error(`The lvtau server "${command}" ${fault}. Correct lvtau.server.path, or clear it to use the bundled server.`);
  }
  const bundled = path.join(extensionPath, 'server', process.platform === 'win32' ? 'lvtau.exe' : 'lvtau');
  const fault = await faultOf(bundled, extensionPath);
  if (!fault) return bundled;
  if (!(await faultOf('lvtau', extensionPath))) return 'lvtau';
  throw new Error(
    `The bundled lvtau server ${fault}. Install the extension that was built for this system, or put lvtau on PATH, or set lvtau.server.path.`,
  );
}

function resolve(setting: string): string {
  const command = setting.replace(/^~(?=[/\\])/, () => homedir());
  if (path.isAbsolute(command) || path.basename(command) === command) return command;
  const folder = vscode.workspace.workspaceFolders?.[0];
  if (folder && vscode.workspace.isTrusted) return path.resolve(folder.uri.fsPath, command);
  throw new Error(`lvtau.server.path is relative ("${setting}"), which needs a trusted folder. Trust this one, or give an absolute path.`);
}

/** Says what is wrong with a server, if anything. Windows seeks a bare name in cwd, so that is never the workspace. */
async function faultOf(command: string, cwd: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(command, ['version'], { cwd, timeout: 60_000 });
    return stdout.startsWith('lvtau') ? undefined : 'is some other program';
  } catch (error) {
    const { code } = error as { code?: unknown };
    return code === 'ENOENT' ? 'was not found' : code === 'EACCES' ? 'is not an executable file' : 'does not run';
  }
}
