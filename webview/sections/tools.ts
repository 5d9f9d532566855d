import type { PanelStatus } from '../../src/editor/panel/messages';
import type { ResultView } from '../../src/worker/views';
import type { Child } from '../dom';
import { send } from '../host';
import { iconButton } from '../icons';
import { menuButton, type MenuItem } from '../menu';

function waysOut({ canInsert }: PanelStatus, result: ResultView): MenuItem[] {
  const { hasLiteral, hasNumpy, summary } = result;
  const items: (MenuItem | false)[] = [
    hasLiteral && { label: 'Copy result', run: () => send({ type: 'copyResult' }) },
    hasLiteral && canInsert && { label: 'Insert result below the source', run: () => send({ type: 'insertResult' }) },
    hasNumpy && { label: 'Copy as numpy', run: () => send({ type: 'copyNumpy' }) },
    { label: 'Copy summary', run: () => send({ type: 'copyText', text: summary }) },
  ];
  return items.filter((item) => item !== false);
}

/** The buttons at the top right. */
export function tools(status: PanelStatus, result: ResultView | undefined): Child[] {
  const { following } = status;
  const isPinned = status.pinned !== undefined;
  const pin = iconButton('pin', 'Pin to compare with the next', () => send({ type: 'pin', on: !isPinned }), isPinned);
  const out = menuButton(
    (open) => iconButton('export', 'Copy or insert', open),
    () => (result ? waysOut(status, result) : []),
  );
  pin.disabled = !result && !isPinned;
  out.disabled = !result;
  return [
    iconButton('follow', 'Follow the cursor', () => send({ type: 'follow', on: !following }), following),
    pin,
    iconButton('split', 'Open a second panel', () => send({ type: 'duplicate' })),
    out,
  ];
}
