import type { HostMessage } from '../src/editor/panel/messages';
import { receiveAnswer, send } from './host';
import { rememberPanel } from './memory';
import { Page } from './page';
import { emptyPage } from './sections/empty';

const page = new Page();

function receive(message: HostMessage): void {
  switch (message.type) {
    case 'empty':
      rememberPanel(undefined);
      document.body.dataset.state = 'empty';
      document.querySelector('main')?.remove();
      return document.body.append(emptyPage(message));
    case 'catalogue':
      page.catalogue = message.catalogue;
      return;
    case 'status':
      rememberPanel(message.saved);
      if (!page.element.isConnected) {
        document.querySelector('main')?.remove();
        document.body.append(page.element);
      }
      return page.show(message.status, message.result);
    case 'progress':
      return page.activity.showProgress(message.fraction, message.stage);
    case 'answer':
      return receiveAnswer(message.id, message.value);
    default:
      return page.activity.announce(message.text, message.type === 'failed');
  }
}

/** No plot is wider than the page. A page that is still being laid out has no width yet. */
function pixels(): number {
  return Math.min(4096, Math.round((window.innerWidth || 800) * window.devicePixelRatio));
}

window.addEventListener('message', (event: MessageEvent<HostMessage>) => receive(event.data));
window.addEventListener('resize', () => send({ type: 'resize', pixels: pixels() }));
// VS Code applies a theme by rewriting the variables on the root, and a canvas does not follow by itself.
new MutationObserver(() => page.repaint()).observe(document.documentElement, { attributeFilter: ['style'] });
send({ type: 'ready', pixels: pixels() });
