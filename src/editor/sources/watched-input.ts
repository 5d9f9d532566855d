import * as vscode from 'vscode';
import type { Source } from '../../core/source';
import type { PanelInput } from '../panel-input';
import type { SavedInput } from './saved-input';

/** An input that keeps its last source for as long as a panel watches it, and no longer: a source may be a gigabyte. */
export abstract class WatchedInput<Content extends Source> implements PanelInput {
  abstract readonly label: string;
  /** The last source, and what told its state apart from others. */
  protected kept: { stamp: string; source: Content } | undefined;
  private watchers = 0;

  abstract load(): Promise<Content>;
  abstract save(): SavedInput | undefined;
  protected abstract listen(onChange: () => void): vscode.Disposable[];

  watch(onChange: () => void): vscode.Disposable {
    this.watchers++;
    const forget = () => {
      if (--this.watchers === 0) this.kept = undefined;
    };
    return vscode.Disposable.from(...this.listen(onChange), new vscode.Disposable(forget));
  }

  /** The same object for as long as the stamp is the same. */
  protected async reuse(stamp: string, read: () => Content | Promise<Content>): Promise<Content> {
    if (this.kept?.stamp === stamp) return this.kept.source;
    const source = await read();
    if (this.watchers > 0) this.kept = { stamp, source };
    return source;
  }
}
