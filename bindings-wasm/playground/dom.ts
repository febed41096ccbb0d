// Typed text only ever reaches the page as text nodes, never as HTML.

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function span(className: string, text: string): HTMLElement {
  const element = document.createElement("span");
  element.className = className;
  element.textContent = text;
  return element;
}

/** As `replaceChildren`, for more children than a call can take as arguments. */
export function fill(parent: HTMLElement, children: Iterable<Node | string>): void {
  const fragment = document.createDocumentFragment();
  for (const child of children) fragment.append(child);
  parent.replaceChildren(fragment);
}

export function row(className: string, text: string): HTMLElement {
  const element = document.createElement("div");
  element.className = className;
  element.textContent = text;
  return element;
}
