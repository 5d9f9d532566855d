import type { PanelStatus } from '../../src/editor/panel/messages';
import type { ResultView } from '../../src/worker/views';
import { html, redrawFor } from '../dom';
import { send } from '../host';
import { iconButton } from '../icons';
import { menuButton, type MenuItem } from '../menu';

/** The buttons at the top right. The menu can stay open while results arrive, so it acts on the latest. */
export class Tools {
  readonly element = html('div', { class: 'tools', role: 'group', 'aria-label': 'Panel' });
  private result: ResultView | undefined;
  private canInsert = false;
  private readonly out = menuButton(
    (open) => iconButton('export', 'Copy or insert', open),
    () => this.waysOut(),
  );

  show({ following, pinned, canInsert, isFileTab }: PanelStatus, result: ResultView | undefined): void {
    this.result = result;
    this.canInsert = canInsert;
    this.out.disabled = !result;
    const isPinned = pinned !== undefined;
    redrawFor(this.element, [following, isPinned, !result], () => {
      const pin = iconButton(
        'pin',
        'Pin to compare with the next',
        () => send({ type: 'pin', on: !isPinned }),
        isPinned,
      );
      pin.disabled = !result && !isPinned;
      return [
        ...(isFileTab
          ? []
          : [iconButton('follow', 'Follow the cursor', () => send({ type: 'follow', on: !following }), following)]),
        pin,
        iconButton('split', 'Open a second panel', () => send({ type: 'duplicate' })),
        this.out,
      ];
    });
  }

  private waysOut(): MenuItem[] {
    if (!this.result) return [];
    const { hasLiteral, hasNumpy, summary } = this.result;
    const items: (MenuItem | false)[] = [
      hasLiteral && { label: 'Copy result', run: () => send({ type: 'copyResult' }) },
      hasLiteral &&
        this.canInsert && { label: 'Insert result below the source', run: () => send({ type: 'insertResult' }) },
      hasNumpy && { label: 'Copy as numpy', run: () => send({ type: 'copyNumpy' }) },
      { label: 'Copy summary', run: () => send({ type: 'copyText', text: this.result?.summary ?? summary }) },
    ];
    return items.filter((item) => item !== false);
  }
}
