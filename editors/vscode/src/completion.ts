import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { isLiterate } from './source';

/**
 * Closes the list once a name is whole, so that Enter breaks the line. In a .lvt file the manifest's settings see to that,
 * but a literate file has Markdown's settings.
 */
export const completeUnlessWhole: Middleware['provideCompletionItem'] = async (document, position, context, token, next) => {
  const list = await next(document, position, context, token);
  const items = Array.isArray(list) ? list : (list?.items ?? []);
  const isWhole = ({ label, range }: vscode.CompletionItem) => {
    const typed = range && document.getText('inserting' in range ? range.inserting : range);
    return typed === (typeof label === 'string' ? label : label.label);
  };
  const unasked = context.triggerKind !== vscode.CompletionTriggerKind.Invoke;
  return unasked && isLiterate(document) && items.some(isWhole) ? new vscode.CompletionList([], true) : list;
};
