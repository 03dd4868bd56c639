// The script of every webview. The page says which kind of panel it is.
import type { Kind } from './shared/messages';
import { mount } from './shared/webview/mount';
import './shared/webview/style.css';
import './theme.css';

const extension = acquireVsCodeApi();
const draw = mount(document.body.dataset.kind as Kind, document.body, (action) => extension.postMessage(action));
window.addEventListener('message', (event) => {
  if (event.origin === window.origin) draw(event.data as never);
});
extension.postMessage({ do: 'load' });
