import type { Option } from "../worker/dials.js";
import type { Field } from "../worker/fields.js";
import { element, setOptions } from "./dom.js";

const BARE_NUMBER = /^[+−-]?[\d.]+(?:e[+-]?\d+)?$/i;
const LEFT_OUT = "not set";

/** An empty text leaves the key out. */
export type Choose = (control: Control, option: Option) => void;

let rowsMade = 0;

/** One row of the settings, with a line below it for what it has to say. */
export abstract class Control {
  readonly row = element("div", { className: "control" });
  private readonly label = element("label");
  private readonly remark = element("small", { id: `remark-${++rowsMade}` });
  private readonly message = element("p", { id: `message-${rowsMade}`, ariaLive: "polite" });

  constructor(
    public field: Field,
    protected readonly inputs: readonly (HTMLInputElement | HTMLSelectElement | HTMLOutputElement)[],
  ) {
    this.label.htmlFor = inputs[0].id = `control-${rowsMade}`;
    this.row.classList.toggle("inner", field.within !== undefined);
    this.row.append(this.label, ...inputs, this.remark, this.message);
    for (const input of inputs) input.setAttribute("aria-describedby", `${this.remark.id} ${this.message.id}`);
  }

  update(field: Field): void {
    this.field = field;
    const { dial, name, about, owner, remark = "" } = field;
    this.label.textContent = dial.label;
    this.label.title = about ? `${name}: ${about}` : name;
    this.remark.textContent = remark;
    const spoken = owner ? `${owner} ${dial.label}` : dial.label;
    for (const [index, input] of this.inputs.entries()) input.ariaLabel = index === 0 ? spoken : `Value of ${spoken}`;
    this.disabled = false;
  }

  set disabled(disabled: boolean) {
    for (const input of this.inputs) input.toggleAttribute("disabled", disabled);
  }

  say(text: string, isError = false): void {
    if (this.message.textContent !== text) this.message.textContent = text;
    this.message.className = isError ? "error" : "";
    for (const input of this.inputs) input.ariaInvalid = isError ? "true" : null;
  }
}

class Note extends Control {
  constructor(field: Field) {
    super(field, [element("output", { ariaLive: "off" })]);
  }

  override update(field: Field): void {
    super.update(field);
    this.inputs[0].value = field.dial.options[0].label;
  }
}

class Menu extends Control {
  private options: readonly Option[] = [];

  constructor(
    field: Field,
    choose: Choose,
    private readonly menu = element("select"),
  ) {
    super(field, [menu]);
    menu.onchange = () => choose(this, this.options[menu.selectedIndex]);
  }

  override update(field: Field): void {
    super.update(field);
    const { options, chosen } = field.dial;
    // What the user typed stays on offer after another entry has replaced it.
    const kept = options.some(({ own }) => own) ? [] : this.options.filter(({ own }) => own);
    this.options = [...kept, ...options];
    const labels = this.options.map(({ label }) => label);
    setOptions(this.menu, labels, kept.length + chosen);
  }
}

/** With a box for typing any other value. */
class Slider extends Control {
  private options: readonly Option[] = [];
  private typing = false;

  constructor(
    field: Field,
    choose: Choose,
    private readonly slider = element("input", { type: "range" }),
    private readonly box = element("input", { placeholder: LEFT_OUT, spellcheck: false, autocapitalize: "off" }),
  ) {
    super(field, [slider, box]);
    slider.oninput = () => {
      this.typing = false;
      this.showValue();
      choose(this, this.options[slider.valueAsNumber]);
    };
    box.oninput = () => {
      this.typing = true;
    };
    box.onblur = () => {
      this.typing = false;
    };
    box.onchange = () => {
      this.typing = false;
      const [typed, { unit }] = [box.value.trim(), this.field.dial];
      // Whoever overwrites "6 dB" with 3 means 3 dB, though a file's bare 3 is linear.
      const text = unit && BARE_NUMBER.test(typed) ? `${typed} ${unit}` : typed;
      choose(this, { text, label: text });
    };
  }

  override update(field: Field): void {
    super.update(field);
    this.options = field.dial.options;
    this.slider.max = String(this.options.length - 1);
    this.slider.valueAsNumber = field.dial.chosen;
    this.row.style.setProperty("--characters", String(Math.max(...this.options.map(({ label }) => label.length))));
    this.showValue();
  }

  private showValue(): void {
    const { label } = this.options[this.slider.valueAsNumber];
    this.slider.ariaValueText = label || LEFT_OUT;
    if (!this.typing) this.box.value = label;
  }
}

export function controlFor(field: Field, choose: Choose): Control {
  return new { note: Note, menu: Menu, slider: Slider }[field.dial.type](field, choose);
}
