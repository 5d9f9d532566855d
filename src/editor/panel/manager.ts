import * as vscode from 'vscode';
import { loadPage } from './html';
import { Panel, type PanelRequest } from './panel';
import type { PanelServices } from './services';

const viewType = 'fourierLens.panel';

/** Opens and restores panels. Commands go to the one that was used last. */
export class PanelManager implements vscode.Disposable {
  /** In order of use, the latest last. */
  private readonly panels = new Set<Panel>();
  private readonly serializer: vscode.Disposable;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly services: PanelServices,
  ) {
    this.serializer = vscode.window.registerWebviewPanelSerializer(viewType, {
      deserializeWebviewPanel: (view, state) => Promise.resolve(this.adopt(view).restore(state)),
    });
  }

  /** Resolves when the analysis has ended in any way: the panel itself shows what went wrong. */
  show(request: PanelRequest & { newPanel?: boolean | undefined }, column?: vscode.ViewColumn): Promise<void> {
    return this.reveal(request.newPanel ? undefined : [...this.panels].at(-1), column).show(request);
  }

  /** A file's own tab. Commands never take it over, since its title would go on naming the file. */
  showInTab(view: vscode.WebviewPanel, request: PanelRequest): Promise<void> {
    const panel = new Panel(view, this.services, (other) => this.show({ ...other, newPanel: true }), true);
    loadPage(view.webview, this.context.extensionUri);
    return panel.show(request);
  }

  showEmpty(): void {
    this.reveal([...this.panels].find((panel) => panel.isEmpty));
  }

  /** The panels stay open, so that VS Code restores them after a reload. */
  dispose(): void {
    this.serializer.dispose();
  }

  /** Shows a panel, or else a new one, without taking the focus and without covering the text being worked on. */
  private reveal(panel: Panel | undefined, viewColumn = vscode.ViewColumn.Beside): Panel {
    if (!panel) {
      const placement = { viewColumn, preserveFocus: true };
      return this.adopt(vscode.window.createWebviewPanel(viewType, 'Fourier Lens', placement));
    }
    if (!panel.view.visible) {
      const coversText = panel.view.viewColumn === vscode.window.tabGroups.activeTabGroup.viewColumn;
      panel.view.reveal(coversText ? vscode.ViewColumn.Beside : panel.view.viewColumn, true);
    }
    return panel;
  }

  private adopt(view: vscode.WebviewPanel): Panel {
    // VS Code learns late that a click made a webview's group the active one, so "beside" may still mean that very group.
    const panel = new Panel(view, this.services, (request) =>
      this.show({ ...request, newPanel: true }, view.viewColumn && view.viewColumn + 1),
    );
    this.panels.add(panel);
    view.onDidChangeViewState(() => {
      if (view.active && this.panels.delete(panel)) this.panels.add(panel);
    });
    view.onDidDispose(() => this.panels.delete(panel));
    view.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media', 'icon.png');
    loadPage(view.webview, this.context.extensionUri);
    return panel;
  }
}
