import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { root } from '../../../scripts/lib/run.mjs';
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
  #readSettings;
  #firstSettings;

  constructor({ page, host, folder, close, settingsFile }) {
    this.#host = host;
    this.#readSettings = () => JSON.parse(readFileSync(settingsFile, 'utf8'));
    this.#firstSettings = this.#readSettings();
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

  /** Writes examples/ and `files` (name → content). What is already so is left alone, since a write is an event. */
  writeFiles(files) {
    const examples = readdirSync(join(root, 'examples'), { recursive: true })
      .map((name) => [name, join(root, 'examples', name)])
      .filter(([, path]) => statSync(path).isFile())
      .map(([name, path]) => [name, readFileSync(path)]);
    for (const [name, content] of new Map([...examples, ...Object.entries(files)])) {
      const path = join(this.folder, name);
      if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(content))) this.write(name, content);
    }
  }

  /** Brings a used window back to how it began, but for these files and settings. */
  async setScene({ files = {}, settings = {} }) {
    this.writeFiles(files);
    const [now, wanted] = [this.#readSettings(), { ...this.#firstSettings, ...settings }];
    for (const key of Object.keys({ ...now, ...wanted })) {
      if (!isDeepStrictEqual(now[key], wanted[key])) await this.configure(key, wanted[key]);
    }
    await this.command('workbench.action.closePanel');
    await this.command('workbench.files.action.focusFilesExplorer');
    await this.page.mouse.move(0, 0);
  }

  /** Ends every debug session, and closes every editor, panel and notification, dropping unsaved edits. */
  async reset() {
    await this.page.keyboard.press('Escape');
    await this.evaluate(async ({ commands, window }) => {
      await commands.executeCommand('companion.endDebugSessions');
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

  /**
   * Opens a context menu and follows a path through it: ("Fourier", "Spectrum"). VS Code closes a menu whenever the
   * focus moves or the window is laid out anew, as it is while starting, so one that vanishes is opened again.
   */
  async menu(open, ...labels) {
    for (let openings = 1; ; openings++) {
      await open();
      try {
        return await this.#choose(labels);
      } catch (error) {
        if (openings === 4) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }

  async #choose(labels) {
    const soon = { timeout: 10_000 };
    for (const label of labels) {
      const items = this.page.locator('.monaco-menu .action-menu-item');
      const item = items.filter({ has: this.page.locator('.action-label', { hasText: exactly(label) }) }).last();
      // An item listens to the mouse once a timer of 100 ms has fired. A busy page handles input before timers that
      // are due, so no wait outside the page is long enough; but its timers fire in order.
      await item.evaluate(() => new Promise((done) => setTimeout(done, 100)), undefined, soon);
      await item.click(soon);
    }
  }

  async rightClickInExplorer(name, ...labels) {
    await this.evaluate(
      ({ commands, Uri, workspace }, file) =>
        commands.executeCommand('revealInExplorer', Uri.joinPath(workspace.workspaceFolders[0].uri, file)),
      name,
    );
    const rows = this.page.locator('.explorer-folders-view .label-name');
    await this.menu(
      () => rows.filter({ hasText: exactly(name.split('/').pop()) }).click({ button: 'right' }),
      ...labels,
    );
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
