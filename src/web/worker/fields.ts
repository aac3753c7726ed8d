import type { Path, Written } from "../../input/text/edit.js";
import { holdsFormula } from "../../model/experiment/formula-values.js";
import type { Key } from "../../model/experiment/key.js";
import { lookUpKey, type Mapping } from "../../model/experiment/keys.js";
import { readerOf } from "../../model/experiment/let.js";
import { isMapping } from "../../model/experiment/sweep.js";
import type { Value } from "../../model/values/readers.js";
import { describeValue, isShownInDecibels } from "../../report/wording/labels.js";
import type { Study } from "../../run/study.js";
import { type Dial, menu, note, type Option, slider, type Trial } from "./dials.js";
import { lawMenu, numberLabel, parameterAfter, splitAtNumbers } from "./expression-dials.js";
import { type Place, placeOf } from "./sections.js";
import { isVaried, type Setting, settingsOf, whoElseSets, whyIdle } from "./settings.js";
import { Trials } from "./trials.js";

/** Beyond these, sliders are no help, and the editor is the better tool. */
const MAX_LIST_DIALS = 12;
const MAX_SETTINGS = 200;
/** They are not folded away, even at their defaults. */
const LEADING_KEYS = ["phy", "dataRate", "mcs", "protocol", "fading"];
const COORDINATES = ["x", "y"];

/** A dial, where it is shown, and how to write its choice into the experiment. */
export interface Field extends Pick<Place, "section" | "owner"> {
  readonly dial: Dial;
  /** As a key is written, such as `groups.far.window`. */
  readonly name: string;
  readonly path: Path;
  /** For a number inside an expression: the expression in pieces, and which of them the dial sets. */
  readonly within?: { readonly parts: string[]; readonly index: number };
  readonly about: string;
  readonly remark?: string;
  /** Whether it is shown without opening anything. */
  readonly leading: boolean;
}

export type Anchors = Readonly<Record<string, number | undefined>>;
type Row = Pick<Field, "dial"> & Partial<Field>;
type Placed = Setting & Place & { readonly key: Key };

/** A row for each key that applies, made from the kind's own table of keys. `raw` is the experiment as written. */
export function fieldsOf(study: Study, anchors: Anchors, raw: Mapping = {}): Field[] {
  const settings = settingsOf(study, raw)
    .map((each) => ({ ...each, ...placeOf(each.name, study), key: lookUpKey(study.kind, each.name).reader as Key }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_SETTINGS);
  const rows = new Rows(study, settings, anchors);
  return settings.flatMap((setting) => {
    const { name, path, section, owner, key, written } = setting;
    const leading = written || LEADING_KEYS.includes(name);
    return rows.of(setting).map((row) => ({ name, path, section, owner, about: key.about ?? "", leading, ...row }));
  });
}

class Rows {
  private readonly trials: Trials;

  constructor(
    private readonly study: Study,
    private readonly settings: readonly Placed[],
    private readonly anchors: Anchors,
  ) {
    this.trials = new Trials(study, settings);
  }

  of(setting: Placed): Row[] {
    const { name, label, key, value, written } = setting;
    const idle = whyIdle(name, this.study);
    if (idle) return written || this.dials(setting).length > 0 ? [{ dial: note(name, label, idle) }] : [];
    // A dial would put a number in the place of the formula.
    const isFormula = !["list", "rule"].includes(key.accepts.type) && holdsFormula(key, value);
    if (isFormula || readerOf(key, value) !== key) {
      return written ? [{ dial: note(name, label, `= ${describeValue(name, value as Value)}`) }] : [];
    }
    const remark = whoElseSets(name, this.study);
    return this.dials(setting).map((row) => (row.within ? row : { ...row, remark: remark ?? row.remark }));
  }

  private dials(setting: Placed): Row[] {
    const { name: id, label, key, value, written } = setting;
    const { type, words = [] } = key.accepts;
    const allows = (raw: unknown): boolean => this.trials.allows({ [id]: raw });
    if (type === "list") return this.items(setting, allows);
    if (type === "expression") return this.expression(setting, allows);
    const slide = { id, label, value, reader: key, inDecibels: isShownInDecibels(id), anchor: this.anchors[id] };
    const dial = type === "number" ? slider(slide, allows) : this.choices(setting);
    const offered = dial.options.filter(({ text }) => text !== "").length;
    const remark = id === "phy" && offered < words.length ? "Only those that fit are listed." : undefined;
    return offered > (written ? 0 : 1) ? [{ dial, remark }] : [];
  }

  private choices({ name, label, key, value = key.unremarkable }: Placed): Dial {
    const current = value === undefined || isMapping(value) ? "" : String(value);
    const words = key.accepts.type === "flag" ? ["false", "true"] : (key.accepts.words ?? []);
    const options = words.flatMap<Option>((text) =>
      text === current ? { text, label: text } : this.choice(name, text),
    );
    if (isMapping(value)) options.unshift({ text: "", label: "your own rule", own: value as Written });
    else if (current === "") options.unshift({ text: "", label: "not set" });
    return menu(name, label, options, current);
  }

  private choice(name: string, text: string): Option[] {
    const others = this.trials.consequences({ [name]: text });
    if (!others) return [];
    const also = Object.entries(others).map(([other, value]) => {
      const { path, owner, label } = this.settings.find((setting) => setting.name === other) as Placed;
      return { path, value: value?.toString(), label: owner ? `${label} of ${owner}` : label };
    });
    return [{ text, label: text, also }];
  }

  private items({ name, label, path, value = [] }: Placed, accepts: (raw: unknown) => boolean): Row[] {
    const items = value as number[];
    const isPosition = name.endsWith(".position");
    return (items.length > MAX_LIST_DIALS ? [] : items).flatMap((item, index) => {
      if (isPosition && this.isSet(name.replace(/position$/, COORDINATES[index]))) return [];
      const id = `${name} ${index + 1}`;
      const own = `${label} ${isPosition ? `${COORDINATES[index]} (m)` : index + 1}`;
      if (typeof item !== "number") return { dial: note(id, own, `= ${describeValue(name, item)}`) };
      const allows: Trial = (text) => accepts(items.with(index, Number(text)));
      const dial = slider({ id, label: own, value: item, anchor: this.anchors[id], isCoordinate: isPosition }, allows);
      return { dial, path: [...path, index] };
    });
  }

  private expression({ name, label, value, owner }: Placed, accepts: Trial): Row[] {
    const followsFading = name === "interferer" && !(name in this.study.fixed);
    if (value === undefined && !followsFading) return [];
    const expression = followsFading ? "" : String(value);
    const parts = splitAtNumbers(expression);
    const numbers = parts.slice(0, 2 * MAX_LIST_DIALS).flatMap((part, index) => {
      const before = parts.slice(0, index).join("");
      // A key such as `fading.kappa` overrules the number in the expression.
      if (index % 2 === 0 || this.isSet(`${name}.${parameterAfter(before)}`)) return [];
      const own = numberLabel(before, expression);
      const id = `${name} ${parts[0]} ${index} ${own}`;
      const allows: Trial = (text) => accepts(parts.with(index, text).join(""));
      const dial = slider({ id, label: own, value: Number(part), anchor: this.anchors[id] }, allows);
      return { dial, within: { parts, index }, owner: owner ? `${owner} ${label}` : label };
    });
    const mayFollow = name === "interferer" && this.trials.allows({ [name]: undefined });
    return [{ dial: lawMenu(name, label, expression, accepts, mayFollow) }, ...numbers];
  }

  private isSet(name: string): boolean {
    return (
      this.settings.some((setting) => setting.name === name && setting.value !== undefined) ||
      isVaried(name, this.study)
    );
  }
}
