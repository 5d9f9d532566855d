import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal';
import type { TextSource } from '../../core/source';
import type { SavedInput } from './saved-input';
import { snapshotSource } from './snapshot-input';
import { baseName, sameUri } from './uris';
import { WatchedInput } from './watched-input';

const printed = 'application/vnd.code.notebook.stdout';
const readableTypes = [printed, 'text/csv', 'application/json', 'text/plain'];

/** The text of each output. The plain text that goes with a picture only names it ("<Figure size …>"). */
function textsOf({ outputs }: vscode.NotebookCell): string[] {
  return outputs
    .filter(({ items }) => !items.some(({ mime }) => mime.startsWith('image/')))
    .flatMap(({ items }) => {
      const type = readableTypes.find((readable) => items.some(({ mime }) => mime === readable));
      const parts = items.filter(({ mime }) => mime === type).map(({ data }) => new TextDecoder().decode(data));
      return parts.length > 0 ? [parts.join('')] : [];
    });
}

/** The last text that a notebook cell has put out. It changes when the cell is run again. */
export class OutputInput extends WatchedInput<TextSource> {
  /** The cell itself once it is known, as its index changes when cells are added above. */
  private cell: vscode.NotebookCell | undefined;

  constructor(
    private readonly notebook: vscode.Uri,
    private index: number,
  ) {
    super();
  }

  get label(): string {
    return `output of cell ${this.index + 1}`;
  }

  async load(): Promise<TextSource> {
    const texts = textsOf(await this.findCell());
    const text = texts.at(-1);
    if (text === undefined) throw new Refusal(`Cell ${this.index + 1} has no text output. Make it print its numbers.`);
    const name = texts.length > 1 ? `last ${this.label}` : this.label;
    return this.reuse(`${name}\n${text}`, () => snapshotSource(name, text));
  }

  save(): SavedInput {
    return { version: 1, kind: 'output', notebook: this.notebook.toString(), cell: this.index };
  }

  protected listen(onChange: () => void): vscode.Disposable[] {
    const { workspace } = vscode;
    return [
      workspace.onDidChangeNotebookDocument(({ notebook, contentChanges, cellChanges }) => {
        const ran = cellChanges.some(({ cell, outputs }) => cell === this.cell && outputs !== undefined);
        if (sameUri(notebook.uri, this.notebook) && (ran || contentChanges.length > 0)) onChange();
      }),
    ];
  }

  private async findCell(): Promise<vscode.NotebookCell> {
    const name = baseName(this.notebook);
    if (!this.cell || this.cell.notebook.isClosed) {
      try {
        this.cell = (await vscode.workspace.openNotebookDocument(this.notebook)).getCells().at(this.index);
      } catch {
        throw new Refusal(`${name} has been closed, and cannot be opened again.`);
      }
    }
    if (!this.cell || this.cell.index < 0) throw new Refusal(`The cell is no longer in ${name}.`);
    this.index = this.cell.index;
    return this.cell;
  }
}
