export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A string among the children becomes text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Leaves a menu alone if it has these entries already, since replacing them would close it. */
export function setOptions(menu: HTMLSelectElement, labels: readonly string[], chosen: number): void {
  const same = labels.length === menu.length && labels.every((label, index) => label === menu[index].textContent);
  if (!same) menu.replaceChildren(...labels.map((label) => new Option(label)));
  if (menu.selectedIndex !== chosen) menu.selectedIndex = chosen;
}

export function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
  // The browser may still be asking where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
