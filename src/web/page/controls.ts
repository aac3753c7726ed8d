import type { Path } from "../../input/text/edit.js";
import type { Anchors, Field } from "../worker/fields.js";
import { type Choose, type Control, controlFor } from "./control.js";
import { byId } from "./dom.js";

/**
 * The sliders and menus. Those of keys that the text gives come first, and the others are folded away.
 * While only they are used, each keeps its place and its stops.
 */
export class Controls {
  anchors: Anchors = {};
  private controls = new Map<string, Control>();
  /** Whether each key was written when it was first seen. */
  private readonly written = new Map<string, boolean>();

  constructor(private readonly onChange: (path: Path, text: string | undefined) => void) {}

  /** For when the text has changed by other means. They stay out of use until they show the new text. */
  reset(): void {
    this.anchors = {};
    this.written.clear();
    byId<HTMLFieldSetElement>("controls").disabled = true;
  }

  show(fields: readonly Field[]): void {
    if (this.written.size === 0) this.controls.clear();
    const known = this.controls;
    this.controls = new Map();
    const rows = { written: [] as HTMLElement[], defaults: [] as HTMLElement[] };
    for (const field of fields) {
      const { id } = field.dial;
      const control = known.get(id) ?? controlFor(field, this.choose);
      control.update(field);
      this.controls.set(id, control);
      const key = String(field.path[0]);
      if (!this.written.has(key)) this.written.set(key, field.written);
      rows[this.written.get(key) ? "written" : "defaults"].push(control.row);
    }
    this.anchors = Object.fromEntries(fields.map(({ dial }) => [dial.id, dial.anchor]));
    for (const [id, wanted] of Object.entries(rows)) arrange(byId(id), wanted);
    byId<HTMLFieldSetElement>("controls").disabled = false;
    if (rows.written.length === 0 && fields.length > 0) byId<HTMLDetailsElement>("more").open = true;
  }

  private readonly choose: Choose = ({ path, within }, text) => {
    // The fields of one expression share its parts, so each sees what the others have set.
    if (within) within.parts[within.index] = text;
    this.onChange(path, within?.parts.join("") ?? (text || undefined));
  };
}

/** Rows that are there already are not moved, since they would lose the focus and the pointer. */
function arrange(parent: HTMLElement, rows: readonly HTMLElement[]): void {
  for (const child of [...parent.children]) if (!rows.includes(child as HTMLElement)) child.remove();
  for (const [index, row] of rows.entries()) {
    if (row.parentElement === parent) continue;
    if (index === 0) parent.prepend(row);
    else rows[index - 1].after(row);
  }
}
