// What the playground takes from the VS Code extension.
export { Table } from '../../vscode/src/shared/abbreviations/table';
export { Tracker } from '../../vscode/src/shared/abbreviations/tracker';
export { hasCode, messageOf } from '../../vscode/src/shared/errors';
export type { Cursor, Host, Surface } from '../../vscode/src/shared/host';
export { inBlock } from '../../vscode/src/shared/literate';
export type { Action, Kind, Models, Problem } from '../../vscode/src/shared/messages';
export { reporting } from '../../vscode/src/shared/panels/panel';
export { Panels, views } from '../../vscode/src/shared/panels/panels';
export { contentModified, requestCancelled, type Abbreviation, type Requests as PanelRequests, type Target } from '../../vscode/src/shared/protocol';
export { mount } from '../../vscode/src/shared/webview/mount';
export { default as panelStyle } from '../../vscode/src/shared/webview/style.css';
export { default as configuration } from '../../vscode/language/configuration.json';
export { default as grammar } from '../../vscode/language/grammar.json';
