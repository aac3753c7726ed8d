import type { Field } from "../worker/fields.js";
import { element, setOptions } from "./dom.js";

const BARE_NUMBER = /^[+−-]?[\d.]+(?:e[+-]?\d+)?$/i;
const LEFT_OUT = "not set";

/** One row of the settings: a menu, or a slider with a box for typing any other value. */
export interface Control {
  readonly row: HTMLElement;
  update(field: Field): void;
}

/** An empty text leaves the key out. */
export type Choose = (field: Field, text: string) => void;

export function controlFor(field: Field, choose: Choose): Control {
  return field.dial.type === "menu" ? menuControl(field, choose) : sliderControl(field, choose);
}

function nameOf({ dial, within }: Field): string {
  return within ? `${within.owner} ${dial.label}` : dial.label;
}

function rowOf({ dial, within, about, path }: Field, ...inputs: HTMLElement[]): HTMLElement {
  const title = [path.filter((step) => typeof step === "string").at(-1), about].filter(Boolean).join(": ");
  const label = element("label", { title, onclick: () => inputs[0].focus() }, dial.label);
  return element("div", { className: within ? "control inner" : "control" }, label, ...inputs);
}

function menuControl(first: Field, choose: Choose): Control {
  let field = first;
  const menu = element("select", { ariaLabel: nameOf(field) });
  menu.onchange = () => choose(field, field.dial.options[menu.selectedIndex].text);
  return {
    row: rowOf(field, menu),
    update(next) {
      field = next;
      const labels = field.dial.options.map(({ label }) => label);
      setOptions(menu, labels, field.dial.chosen);
    },
  };
}

function sliderControl(first: Field, choose: Choose): Control {
  let field = first;
  let { options } = field.dial;
  const slider = element("input", { type: "range", ariaLabel: nameOf(field) });
  const box = element("input", { ariaLabel: `Value of ${nameOf(field)}`, placeholder: LEFT_OUT, spellcheck: false });
  let typing = false;
  const showValue = (): void => {
    const { label } = options[slider.valueAsNumber];
    slider.ariaValueText = label || LEFT_OUT;
    if (!typing) box.value = label;
  };
  slider.oninput = () => {
    typing = false;
    showValue();
    choose(field, options[slider.valueAsNumber].text);
  };
  box.oninput = () => {
    typing = true;
  };
  box.onchange = () => {
    typing = false;
    const typed = box.value.trim();
    // Whoever overwrites "6 dB" with 3 means 3 dB, though a file's bare 3 is linear.
    choose(field, field.dial.unit && BARE_NUMBER.test(typed) ? `${typed} ${field.dial.unit}` : typed);
  };
  return {
    row: rowOf(field, slider, box),
    update(next) {
      field = next;
      // The stops must not shift under a thumb that is being held.
      if (slider.matches(":active")) return;
      options = field.dial.options;
      slider.max = String(options.length - 1);
      slider.valueAsNumber = field.dial.chosen;
      showValue();
    },
  };
}
