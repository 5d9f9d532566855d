import { button, html } from './dom';

export interface MenuItem {
  label: string;
  detail?: string | undefined;
  /** Makes it a check box. */
  checked?: boolean | undefined;
  run: () => void;
}

/** The element that an arrow key, Home or End leads to from the focused one; undefined for any other key. */
export function elementForKey<Item extends Element>(
  items: Item[],
  key: string,
  [back, on]: string[],
): Item | undefined {
  const current = items.findIndex((item) => item === document.activeElement);
  const targets = new Map([
    [back, current - 1],
    [on, (current + 1) % items.length],
    ['Home', 0],
    ['End', -1],
  ]);
  return items.at(targets.get(key) ?? Infinity);
}

function openMenu(opener: HTMLElement, items: MenuItem[]): void {
  const entries = items.map(({ label, detail, checked, run }) =>
    button(
      { role: checked === undefined ? 'menuitem' : 'menuitemcheckbox', 'aria-checked': checked, tabindex: -1 },
      () => {
        close();
        run();
      },
      html('span', { class: 'menu-label' }, label),
      detail && html('span', { class: 'menu-detail' }, detail),
    ),
  );
  const menu = html('div', { class: 'menu', role: 'menu', popover: 'auto' }, ...entries);
  function close(): void {
    menu.hidePopover();
    opener.focus();
  }
  const whileOpen = new AbortController();
  // A click in the editor never reaches this page, which only loses the focus.
  window.addEventListener('blur', () => menu.hidePopover(), { signal: whileOpen.signal });
  window.addEventListener('resize', () => place(menu, opener.getBoundingClientRect()), { signal: whileOpen.signal });
  menu.addEventListener('toggle', () => {
    const isOpen = menu.matches(':popover-open');
    opener.ariaExpanded = String(isOpen);
    if (isOpen) return;
    whileOpen.abort();
    menu.remove();
  });
  menu.addEventListener('keydown', (event) => {
    const target = elementForKey(entries, event.key, ['ArrowUp', 'ArrowDown']);
    if (target) target.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else return;
    event.preventDefault();
  });
  (opener.closest('main') ?? document.body).append(menu);
  menu.showPopover();
  place(menu, opener.getBoundingClientRect());
  entries[0]?.focus({ preventScroll: true });
}

/** Below the opener, or above where there is more room, and inside the view. It scrolls with the page. */
function place(menu: HTMLElement, opener: DOMRect): void {
  const margin = 6;
  // Unlike clientWidth, offsetWidth leaves out the gutter that is kept for a scroll bar.
  const { offsetWidth: pageWidth, clientHeight } = document.documentElement;
  const roomBelow = clientHeight - opener.bottom;
  const opensDown = roomBelow > menu.offsetHeight + margin || roomBelow > opener.top;
  menu.style.maxHeight = `${(opensDown ? roomBelow : opener.top) - margin}px`;
  menu.style.top = `${window.scrollY + (opensDown ? opener.bottom + 2 : opener.top - menu.offsetHeight - 2)}px`;
  menu.style.left = `${Math.max(margin, Math.min(opener.left, pageWidth - menu.offsetWidth - margin))}px`;
}

/** Builds a button that opens a menu. The items are asked for when it opens. */
export function menuButton(
  create: (onClick: () => void) => HTMLButtonElement,
  items: () => MenuItem[],
): HTMLButtonElement {
  let wasOpen = false;
  const opener = create(() => {
    if (!wasOpen) openMenu(opener, items());
    wasOpen = false;
  });
  // A press on the opener has dismissed its menu by the time of the click, which must not open it again.
  opener.addEventListener('pointerdown', () => (wasOpen = opener.ariaExpanded === 'true'));
  opener.ariaHasPopup = 'menu';
  opener.ariaExpanded = 'false';
  return opener;
}
