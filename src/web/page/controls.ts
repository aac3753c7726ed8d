import { withValue } from "../../input/text/edit.js";
import { type LineProblem, parseYaml } from "../../input/text/yaml.js";
import { findName } from "../../model/values/names.js";
import type { Option } from "../worker/dials.js";
import type { Anchors, Field } from "../worker/fields.js";
import { type Choose, type Control, controlFor } from "./control.js";
import { byId } from "./dom.js";
import { Pool } from "./pool.js";
import { arrange, Section } from "./section.js";

/** The controls are brought up to date once a slider has rested this long. */
const REST_MS = 120;

/**
 * The sliders and menus. While only they are used, each keeps its place and its stops.
 * They have a worker of their own, so that they neither wait for a run nor end with it.
 */
export class Controls {
  private readonly box = byId<HTMLFieldSetElement>("controls");
  private readonly worker: Pool;
  private readonly sections = new Map<string, Section>();
  private controls = new Map<string, Control>();
  private controller = new AbortController();
  private anchors: Anchors = {};
  /** Whether each key was a leading one when it was first seen. */
  private readonly leading = new Map<string, boolean>();
  /** The text that the controls know of. */
  private text = "";
  /** The control that was used last, and the text before that use, until the controls have caught up. */
  private used?: { readonly control: Control; readonly before: string };
  /** Those that would write back something that has since been replaced. */
  private readonly stale = new Set<Control>();
  private blamed = new Map<string, Control | undefined>();
  /** Nothing may shift while a slider is being held. */
  private released?: Promise<unknown>;

  constructor(
    script: string,
    private readonly editor: { readonly text: string },
    private readonly onChange: (text: string) => void,
  ) {
    this.worker = new Pool(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), 1);
    this.box.onpointerdown = ({ target, button }) => {
      if (button !== 0 || !(target as Element).matches("[type=range]:enabled")) return;
      this.released = new Promise((resolve) => {
        for (const end of ["pointerup", "pointercancel", "blur"]) addEventListener(end, resolve, { once: true });
      });
    };
  }

  /** For when the text has been typed in. They stay out of use until they have read it. */
  reset(): void {
    this.controller.abort();
    this.anchors = {};
    this.used = undefined;
    this.leading.clear();
    this.box.disabled = true;
    for (const control of this.controls.values()) control.say("");
  }

  /** For another experiment. */
  clear(): void {
    this.show([]);
    this.reset();
  }

  async read(text: string): Promise<void> {
    this.controller.abort();
    this.controller = new AbortController();
    const { signal } = this.controller;
    this.box.ariaBusy = "true";
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    const reading = await this.worker
      .call("fields", { text, anchors: this.anchors }, signal)
      .catch(({ message }) => ({ problems: [{ line: 0, message }] }));
    await this.released;
    if (signal.aborted) return;
    this.steadily(() => ("read" in reading ? this.show(reading.read) : this.refuse(text, reading.problems)));
    if (parseYaml(text).problems.length === 0) this.text = text;
    this.box.disabled = false;
    this.box.ariaBusy = "false";
  }

  private show(fields: readonly Field[]): void {
    const known = this.controls;
    this.controls = new Map();
    for (const field of fields) {
      const id = `${field.dial.type} ${field.dial.id}`;
      const control = known.get(id) ?? controlFor(field, this.choose);
      control.update(field);
      this.controls.set(id, control);
      if (!this.leading.has(field.name)) this.leading.set(field.name, field.leading);
    }
    const boxes = [...new Set(fields.map(({ section }) => section))].map((title) => {
      const section = this.sections.get(title) ?? new Section(title);
      this.sections.set(title, section);
      const own = [...this.controls.values()].filter(({ field }) => field.section === title);
      const leads = ({ field }: Control) => this.leading.get(field.name);
      section.show(
        own.filter(leads),
        own.filter((control) => !leads(control)),
      );
      return section.box;
    });
    arrange(this.box, boxes);
    this.anchors = Object.fromEntries(fields.map(({ dial }) => [dial.id, dial.anchor]));
    this.used = undefined;
    this.stale.clear();
    this.blame([]);
  }

  /** The controls stay, and all that can do no harm stay in use. */
  private refuse(text: string, problems: readonly LineProblem[]): void {
    const [old, now] = [parseYaml(this.text), parseYaml(text)];
    for (const control of this.controls.values()) {
      const { path, dial, within } = control.field;
      const standsAlone = dial.type === "slider" && !within && path.every((step) => typeof step === "string");
      if (!standsAlone && writtenAt(old.value, path[0]) !== writtenAt(now.value, path[0])) this.stale.add(control);
      control.disabled = now.problems.length > 0 || this.stale.has(control);
    }
    this.blame(problems.map(({ message }) => message));
  }

  /** A problem is shown at the control that brought it about, or else at that of the key which it names. */
  private blame(messages: readonly string[]): void {
    const named = (message: string) =>
      [...this.controls.values()].find(({ field }) => afterKey(message, field) !== message);
    for (const control of this.blamed.values()) control?.say("");
    this.blamed = new Map(messages.map((each) => [each, this.blamed.get(each) ?? this.used?.control ?? named(each)]));
    for (const control of new Set(this.blamed.values())) {
      const own = messages.filter((message) => this.blamed.get(message) === control);
      control?.say(own.map((message) => afterKey(message, control.field)).join("\n"), true);
    }
  }

  private readonly choose: Choose = (control, option) => {
    const { path, within, dial } = control.field;
    // The fields of one expression share its parts, so each sees what the others have set.
    if (within) within.parts[within.index] = option.text;
    const value = option.own ?? within?.parts.join("") ?? (option.text || undefined);
    // The entries of a menu were all worked out for one text.
    const before = dial.type === "menu" && this.used?.control === control ? this.used.before : this.editor.text;
    this.used = { control, before };
    const edits = [{ path, value }, ...(option.also ?? [])];
    this.text = edits.reduce((text, edit) => withValue(text, edit.path, edit.value), before);
    if (dial.type === "menu") this.afterMenu(control, option);
    this.onChange(this.text);
  };

  private afterMenu(menu: Control, option: Option): void {
    const { name, section } = menu.field;
    for (const control of this.controls.values()) {
      const { field } = control;
      if (field.within && field.name === name) this.stale.add(control);
      const followsPhy =
        name === "phy" && control !== menu && (field.section === section || field.path[0] === "groups");
      if (followsPhy || this.stale.has(control)) control.disabled = true;
    }
    const changes = (option.also ?? []).map(({ label, value }) =>
      value ? `Set ${label} to ${value}.` : `Removed ${label}.`,
    );
    const replaced = !option.own && menu.field.dial.options.some(({ own }) => own);
    menu.say([...changes, ...(replaced ? ["What you typed stays in this menu, as its first entry."] : [])].join(" "));
  }

  /** Scrolls the box so that the control in use stays where it is. On a narrow screen, steady.ts scrolls the page. */
  private steadily(change: () => void): void {
    const inUse = [":active", ":focus-within", ":hover"].map((state) => this.box.querySelector(`.control${state}`));
    const row = inUse.find(Boolean);
    const top = row?.getBoundingClientRect().top ?? 0;
    change();
    if (row?.isConnected) this.box.scrollBy(0, row.getBoundingClientRect().top - top);
  }
}

function writtenAt(experiment: unknown, key: string | number): string {
  const keys = Object(experiment);
  return JSON.stringify(keys[findName(String(key), Object.keys(keys)) ?? key]);
}

/** A message without the field's key, if it starts with that. A group is named there or counted. */
function afterKey(message: string, { name, path }: Field): string {
  const start = [name, path.join(".")].map((key) => `${key}: `).find((each) => message.startsWith(each));
  return message.slice(start?.length);
}
