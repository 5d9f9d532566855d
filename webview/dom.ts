/** Builds elements. A string child becomes a text node, so users' text is never read as markup. */
export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function fill<Built extends Element>(element: Built, attributes: Attributes, children: Child[]): Built {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (typeof value === 'boolean' && !name.startsWith('aria-')) element.toggleAttribute(name, value);
    else element.setAttribute(name, String(value));
  }
  element.append(...present(children));
  return element;
}

function present(children: Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

function accessibleName(element: Element): string | null {
  return element.getAttribute('aria-label') ?? element.textContent;
}

/** The container or its descendant that has the focus. None while the user is outside the page: focus() would steal it. */
export function focusedWithin(container: Element): HTMLElement | undefined {
  const focused = document.activeElement as HTMLElement | null;
  return focused && document.hasFocus() && container.contains(focused) ? focused : undefined;
}

/** Replaces a container's content, and hands the focus to the new button of the same name. */
function redraw(container: Element, children: Child[]): void {
  const focused = focusedWithin(container);
  container.replaceChildren(...present(children));
  if (!focused) return;
  const buttons = [...container.querySelectorAll('button')];
  (buttons.find((candidate) => accessibleName(candidate) === accessibleName(focused)) ?? buttons.at(0))?.focus();
}

const drawnFrom = new WeakMap<Element, string>();

/** Redraws only if `data` has changed, which keeps selected text and open menus, and spares screen readers. */
export function redrawFor(container: Element, data: unknown, children: () => Child[]): void {
  const signature = JSON.stringify([data]);
  if (drawnFrom.get(container) === signature) return;
  drawnFrom.set(container, signature);
  redraw(container, children());
}

/** Makes `children` the container's content without moving those already in place: a move would end a drag. */
export function arrange(container: Element, children: Element[]): void {
  for (const child of [...container.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, position) => {
    if (container.children[position] !== child) container.insertBefore(child, container.children[position] ?? null);
  });
}

/** Parts of the page that live on from one result to the next, by key. */
export class Pool<Part extends object> {
  private parts = new Map<string, Part>();

  constructor(private readonly release?: (part: Part) => void) {}

  /** One part for each item, in order. Parts whose keys are gone are released. */
  match<Item>(items: Item[], keyOf: (item: Item) => string, create: (item: Item) => Part): Part[] {
    const before = this.parts;
    this.parts = new Map(items.map((item) => [keyOf(item), before.get(keyOf(item)) ?? create(item)]));
    for (const [key, part] of before) if (!this.parts.has(key)) this.release?.(part);
    return items.map((item) => this.parts.get(keyOf(item)) as Part);
  }

  all(): Part[] {
    return [...this.parts.values()];
  }
}

let lastId = 0;

export function uniqueId(): string {
  return `part-${++lastId}`;
}
