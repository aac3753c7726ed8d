import type { Control } from "./control.js";
import { element } from "./dom.js";

/** The controls under one heading. The lesser ones are folded away behind a line that names them. */
export class Section {
  readonly box: HTMLElement;
  private readonly leading = element("div");
  private readonly folded = element("div");
  private readonly summary = element("summary");
  private readonly fold = element("details", {}, this.summary, this.folded);

  constructor(title: string) {
    const heading = element("h2", {}, title);
    this.box = element(
      "div",
      { className: "section", role: "group", ariaLabel: title },
      heading,
      this.leading,
      this.fold,
    );
  }

  show(leading: readonly Control[], folded: readonly Control[]): void {
    const rowsOf = (controls: readonly Control[]): HTMLElement[] => controls.map(({ row }) => row);
    arrange(this.leading, rowsOf(leading));
    arrange(this.folded, rowsOf(folded));
    const labels = folded.flatMap(({ field }) => (field.within ? [] : field.dial.label.replace(/ \(.*/, "")));
    this.summary.textContent = `${leading.length > 0 ? "More: " : ""}${labels.join(" · ")}`;
    this.fold.hidden = folded.length === 0;
  }
}

/** Children that are there already are not moved, since they would lose the focus and the pointer. */
export function arrange(parent: HTMLElement, children: readonly HTMLElement[]): void {
  for (const child of [...parent.children]) if (!children.includes(child as HTMLElement)) child.remove();
  for (const [index, child] of children.entries()) {
    if (child.parentElement === parent) continue;
    if (index === 0) parent.prepend(child);
    else children[index - 1].after(child);
  }
}
