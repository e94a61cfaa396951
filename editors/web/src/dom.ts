/** Strings among the `children` become text, and never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, onClick: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, ...withCode(label));
  made.addEventListener("click", onClick);
  return made;
}

/** An element of index.html. */
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function onClick(id: string, listener: () => unknown): void {
  byId(id, HTMLElement).addEventListener("click", listener);
}

/** Messages quote text between backticks. */
export function withCode(message: string): (Node | string)[] {
  const parts = message.split("`");
  if (parts.length % 2 === 0) return [message];
  return parts.map((part, place) => (place % 2 === 1 ? element("code", "", part) : part));
}
