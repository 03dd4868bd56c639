import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient';

/** Keeps a notification from reading `[…](command:…)` in quoted source as a link. */
export function plain(text: string): string {
  return text.replaceAll('](', ']\u200B(');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function hasCode(error: unknown, code: number): boolean {
  return error instanceof ResponseError && error.code === code;
}

/** Waits for something that the user asked for, and says why if it fails. */
export async function reporting(work: Thenable<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (!hasCode(error, LSPErrorCodes.RequestCancelled)) void vscode.window.showErrorMessage(plain(messageOf(error)));
  }
}
