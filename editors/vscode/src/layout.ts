import * as vscode from 'vscode';

/** A group of editors, or a row or column of groups. Rows and columns alternate from one level to the next. */
interface Cell {
  size?: number;
  groups?: Cell[];
}

const row = 0;

/**
 * Makes a group below one that exists, with a share of its height, and returns its number. Unlike the command that splits
 * a group, this leaves the focus alone. It can only split the last group; for any other it returns the next.
 */
export async function splitGroup(column: vscode.ViewColumn, share: number): Promise<vscode.ViewColumn> {
  const layout = await vscode.commands.executeCommand<Cell & { orientation: number }>('vscode.getEditorLayout');
  const following = vscode.window.tabGroups.all[column];
  if (following) return following.viewColumn;

  let siblings = layout.groups ?? [];
  let inRow = layout.orientation === row;
  for (let inner; (inner = siblings.at(-1)?.groups); inRow = !inRow) siblings = inner;
  const size = siblings.pop()?.size ?? 1;
  const halves = [{ size: size * (1 - share) }, { size: size * share }];
  siblings.push(...(inRow ? [{ size, groups: halves }] : halves));
  await vscode.commands.executeCommand('vscode.setEditorLayout', layout);
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- groups are numbered from one, in order
  return column + 1;
}
