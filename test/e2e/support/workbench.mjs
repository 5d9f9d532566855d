import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Editor } from './editor.mjs';

/** The longest wait for anything, in milliseconds: ample on a busy machine, and never spent when all is well. */
export const patience = 60_000;

/** Each theme's name, and the class that the workbench has under it. */
const themes = {
  light: ['Default Light Modern', 'vs'],
  dark: ['Default Dark Modern', 'vs-dark'],
  contrast: ['Default High Contrast', 'hc-black'],
};

export function panelFrameIn(page, index) {
  // A notebook draws its outputs in a webview too.
  const panels = page.locator('iframe.webview:not([src*="notebookRenderer"]):visible');
  return panels.nth(index).contentFrame().frameLocator('#active-frame');
}

/** A VS Code window. What is under test is done by mouse and keyboard; scenes are set through `evaluate`. */
export class Workbench {
  #host;

  constructor({ page, host, folder, close }) {
    this.#host = host;
    this.page = page;
    this.folder = folder;
    this.close = close;
    this.editor = new Editor(this);
  }

  /** Runs `action(vscode, argument, require)` in the extension host. It sees no outer variables; values go as JSON. */
  evaluate(action, argument) {
    return this.#host.evaluate(action, argument);
  }

  command(id, ...args) {
    return this.evaluate((vscode, all) => vscode.commands.executeCommand(...all).then(() => {}), [id, ...args]);
  }

  async load(navigate) {
    await Promise.all([this.#host.nextStart(), navigate()]);
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
  }

  reload() {
    return this.load(() => this.palette('Developer: Reload Window'));
  }

  /** Writes a file of the workspace, and gives its path. */
  write(name, content) {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  /** Closes every editor and panel, dropping unsaved edits, and every notification. */
  async reset() {
    await this.page.keyboard.press('Escape');
    await this.evaluate(async ({ commands, window }) => {
      const tabs = () => window.tabGroups.all.flatMap((group) => group.tabs);
      for (let left = 4 * tabs().length; left > 0 && tabs().some((tab) => tab.isDirty); left--) {
        await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      }
      await commands.executeCommand('workbench.action.closeAllEditors');
      await commands.executeCommand('notifications.clearAll');
      for (const terminal of window.terminals) terminal.dispose();
    });
  }

  /** Runs a command by its full title in the palette: "Fourier: Spectrum". */
  async palette(title) {
    await this.command('workbench.action.quickOpen', `>${title}`);
    await this.pick(title);
  }

  /** Clicks the item with this label in the open quick pick. */
  async pick(label) {
    const labels = this.page.locator('.quick-input-list .label-name');
    await labels
      .filter({ hasText: exactly(label) })
      .first()
      .click();
  }

  /** Follows a path through the open context menu: ("Fourier", "Spectrum"). */
  async menu(...labels) {
    for (const label of labels) {
      const items = this.page.locator('.monaco-menu .action-menu-item');
      const item = items.filter({ has: this.page.locator('.action-label', { hasText: exactly(label) }) }).last();
      // A menu ignores a mouse button that is released within 100 ms of its opening.
      await item.click({ delay: 150 });
    }
  }

  async rightClickInExplorer(name, ...labels) {
    await this.evaluate(
      ({ commands, Uri, workspace }, file) =>
        commands.executeCommand('revealInExplorer', Uri.joinPath(workspace.workspaceFolders[0].uri, file)),
      name,
    );
    const rows = this.page.locator('.explorer-folders-view .label-name');
    await rows.filter({ hasText: exactly(name.split('/').pop()) }).click({ button: 'right' });
    await this.menu(...labels);
  }

  get notifications() {
    return this.page.locator('.notification-toast .notification-list-item-message');
  }

  /** The page inside a visible Fourier Lens panel. */
  panelFrame(index = 0) {
    return panelFrameIn(this.page, index);
  }

  /** Gives the panel this many pixels of the editor area, and the code the rest. */
  async setPanelWidth(width) {
    const area = await this.page.locator('.part.editor').boundingBox();
    const groups = [{ size: area.width - width }, { size: width }];
    await this.command('vscode.setEditorLayout', { orientation: 0, groups });
  }

  configure(key, value) {
    return this.evaluate(
      ({ workspace }, setting) => workspace.getConfiguration().update(setting.key, setting.value, true),
      { key, value },
    );
  }

  /** "light", "dark" or "contrast". */
  async setTheme(theme) {
    const [name, className] = themes[theme];
    await this.configure('workbench.colorTheme', name);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  screenshot(path) {
    return this.page.screenshot({ path });
  }

  /** Waits until the panel has drawn something and `target`, the page or a part of it, has stopped changing. */
  async screenshotWhenStill(path, target) {
    await this.panelFrame().locator('button:visible').first().waitFor();
    await this.panelFrame().locator('[aria-busy="true"]').first().waitFor({ state: 'detached' });
    let last = Buffer.alloc(0);
    for (let same = 0, tries = 0; same < 2 && tries < 30; tries++) {
      const picture = await target.screenshot({ path });
      same = picture.equals(last) ? same + 1 : 0;
      last = picture;
    }
  }
}

function exactly(text) {
  return new RegExp(`^\\s*${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\\s*$`);
}
