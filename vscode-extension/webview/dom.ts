// The only way that the views make elements. A string among the children is always text.

type Attributes = Readonly<Record<string, string | number | boolean>>;
type Child = Node | string;

function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.append(...children);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(attributes: Attributes, action: () => void, ...children: Child[]): HTMLButtonElement {
  const made = html("button", attributes, ...children);
  made.addEventListener("click", action);
  return made;
}

/** Keys with Ctrl, Alt or Meta are left to VS Code. */
export function onKeys(element: HTMLElement, actions: Readonly<Record<string, () => void>>): void {
  element.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.altKey && !event.metaKey) {
      event.preventDefault();
      action();
    }
  });
}

/** Moves the selection of a list or a tree. The focus stays on the whole, and so outlasts its redrawing. */
export function selectIn(container: HTMLElement, item: Element | undefined): void {
  container.querySelector("[aria-selected=true]")?.removeAttribute("aria-selected");
  item?.setAttribute("aria-selected", "true");
  container.setAttribute("aria-activedescendant", item?.id ?? "");
}

/** Gives an element new children. If one of the old had the focus, the one in its place gets it. */
export function refill(container: HTMLElement, children: readonly HTMLElement[]): void {
  const focused = [...container.children].findIndex((child) => child === document.activeElement);
  container.replaceChildren(...children);
  if (document.hasFocus()) {
    children[focused]?.focus();
  }
}

export type Alignment = "center" | "nearest";

/** Unlike `scrollIntoView`, this never scrolls VS Code's window round the view. */
export function reveal(container: HTMLElement, item: Element | undefined, alignment: Alignment): void {
  if (!item) {
    return;
  }
  const outer = container.getBoundingClientRect();
  const inner = item.getBoundingClientRect();
  const shift = (start: number, length: number, room: number) =>
    alignment === "center" ? start + (length - room) / 2 : Math.min(start, Math.max(0, start + length - room));
  container.scrollBy(
    shift(inner.left - outer.left, inner.width, container.clientWidth),
    shift(inner.top - outer.top, inner.height, container.clientHeight),
  );
}
