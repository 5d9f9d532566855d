/* global requestAnimationFrame -- used in the page */

/** The text editor in a workbench's first group. Places in the text are named by the text that stands there. */
export class Editor {
  #workbench;

  constructor(workbench) {
    this.#workbench = workbench;
  }

  /** Opens a file of the workspace with the cursor at its start, first writing `content` to it if that is given. */
  async open(name, content) {
    if (content !== undefined) this.#workbench.write(name, content);
    await this.#workbench.evaluate(async ({ commands, Range, Uri, window, workspace }, file) => {
      const uri = Uri.joinPath(workspace.workspaceFolders[0].uri, file);
      const show = () => window.showTextDocument(uri, { viewColumn: 1, selection: new Range(0, 0, 0, 0) });
      // VS Code keeps a closed document for minutes, and hears only later that its file has been written again.
      const kept = workspace.textDocuments.find((document) => String(document.uri) === String(uri));
      await show();
      if (!kept || kept.isDirty || kept.getText() === String(Buffer.from(await workspace.fs.readFile(uri)))) return;
      await commands.executeCommand('workbench.action.files.revert');
      await show();
    }, name);
  }

  /** Selects each text, at its first occurrence after the one before. */
  select(...texts) {
    return this.#setSelections(texts, false);
  }

  /** Puts the cursor just inside the first occurrence of a text. */
  placeCursor(text) {
    return this.#setSelections([text], true);
  }

  #setSelections(texts, collapse) {
    return this.#workbench.evaluate(
      async ({ commands, Selection, window }, { texts, collapse }) => {
        const { document } = window.activeTextEditor ?? window.visibleTextEditors[0];
        const editor = window.activeTextEditor ?? (await window.showTextDocument(document, 1));
        let from = 0;
        editor.selections = texts.map((text) => {
          const start = document.getText().indexOf(text, from);
          if (start < 0) throw new Error(`"${text}" is not in ${document.fileName}.`);
          from = start + text.length;
          const offsets = collapse ? [start + 1, start + 1] : [start, from];
          return new Selection(...offsets.map((offset) => document.positionAt(offset)));
        });
        editor.revealRange(editor.selection);
        // The window answers in order, so once this returns it has the selections too.
        await commands.executeCommand('noop');
      },
      { texts, collapse },
    );
  }

  /** Replaces the first occurrence of a text in the visible editor, as an unsaved edit. */
  replace(before, after) {
    return this.#workbench.evaluate(
      async ({ Range, window }, { before, after }) => {
        const editor = window.activeTextEditor ?? window.visibleTextEditors[0];
        const start = editor.document.getText().indexOf(before);
        if (start < 0) throw new Error(`"${before}" is not in ${editor.document.fileName}.`);
        const range = new Range(editor.document.positionAt(start), editor.document.positionAt(start + before.length));
        await editor.edit((edit) => edit.replace(range, after));
      },
      { before, after },
    );
  }

  /** The visible editor's file name, text and selected text. */
  state() {
    return this.#workbench.evaluate(({ window }) => {
      const { document, selection } = window.activeTextEditor ?? window.visibleTextEditors[0];
      return {
        name: document.uri.path.split('/').pop(),
        text: document.getText(),
        selected: document.getText(selection),
      };
    });
  }

  /** A point on the screen at the cursor, which is in or at the edge of the selection. */
  async cursorPoint() {
    const { page } = this.#workbench;
    await this.#workbench.command('workbench.action.focusFirstEditorGroup');
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const cursor = page.locator('.part.editor .monaco-editor.focused .cursors-layer .cursor').first();
    await cursor.waitFor({ state: 'attached' });
    const { x, y, height } = await cursor.evaluate((element) => element.getBoundingClientRect().toJSON());
    return { x: x + 1, y: y + height / 2 };
  }

  /** Right-clicks at the cursor, which keeps the selection, and follows a path through the menu. */
  async rightClick(...labels) {
    await this.#workbench.menu(
      async () => {
        const { x, y } = await this.cursorPoint();
        await this.#workbench.page.mouse.click(x, y, { button: 'right' });
      },
      ...labels,
    );
  }
}
