import type * as vscode from 'vscode';
import type { Catalogue, ResultView } from '../../worker/views';
import { type HostMessage, type PageMessage, type PanelStatus, parsePageMessage } from './messages';
import type { SavedPanel } from './saved-state';

/** The line to a page, which is destroyed whenever it is hidden. It sends a catalogue or a result only once to each. */
export class PageLink {
  private page: { catalogue?: Catalogue | undefined; result?: ResultView | null } | undefined;

  constructor(
    private readonly view: vscode.WebviewPanel,
    onMessage: (message: PageMessage) => void,
  ) {
    view.onDidDispose(() => (this.page = undefined));
    view.webview.onDidReceiveMessage((data) => {
      const message = parsePageMessage(data);
      if (message?.type === 'ready') this.page = {};
      if (message) onMessage(message);
    });
  }

  post(message: HostMessage): void {
    if (this.page) void this.view.webview.postMessage(message);
  }

  postStatus(catalogue: Catalogue | undefined, status: PanelStatus, saved: SavedPanel, result: ResultView | null) {
    if (!this.page) return;
    if (catalogue && this.page.catalogue !== catalogue) this.post({ type: 'catalogue', catalogue });
    this.post({ type: 'status', status, saved, ...(this.page.result === result ? {} : { result }) });
    this.page = { catalogue, result };
  }
}
