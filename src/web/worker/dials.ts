import type { Path, Written } from "../../input/text/edit.js";
import { brief, type Quantity, readQuantity, toDecibels } from "../../model/values/quantity.js";
import type { Reader, Value } from "../../model/values/readers.js";
import { coordinateStops, decibelStops, listedStops, realStops, shareStops, wholeStops } from "./stops.js";

export interface Option {
  /** As it is written into the experiment. Empty for leaving the key out. */
  readonly text: string;
  readonly label: string;
  /** What is written in the place of `text`, for an entry that the user typed and that no menu could offer again. */
  readonly own?: Written;
  /** The other keys that must change with it. Those without a value are left out. */
  readonly also?: readonly { readonly path: Path; readonly value?: string; readonly label: string }[];
}

/** A slider, a menu, or a note whose one option says why there is neither. */
export interface Dial {
  /** The same from one edit to the next. */
  readonly id: string;
  readonly type: "slider" | "menu" | "note";
  readonly label: string;
  readonly options: readonly Option[];
  /** Which of them holds now. */
  readonly chosen: number;
  /** What a number that is typed without a unit is taken to be in. */
  readonly unit?: string;
  /** The value around which a slider's stops lie. Passing it back keeps them where they are. */
  readonly anchor?: number;
}

/** Whether the experiment would still be sound with this text in the dial's place. */
export type Trial = (text: string) => boolean;

interface Slide extends Pick<Dial, "id" | "label" | "anchor"> {
  /** Absent if the key is left out. */
  readonly value: Value | undefined;
  readonly reader?: Reader;
  readonly inDecibels?: boolean;
  readonly isCoordinate?: boolean;
}

/** The anchor of a key that has no number at present is the first of these that it takes. */
const SOME_NUMBERS = [10, 12, 1, 0.1, 400];
/** That of a key which goes as high as a count of samples. */
const [SOME_SAMPLES, MOST_SAMPLES] = [1e5, 1e14];
/** A count that stays this small may have gaps, as those of the MCS have. */
const MOST_WITH_GAPS = 31;
/** Longer numbers are written with an exponent, if that is shorter. */
const LONGEST_PLAIN = 6;

export function menu(id: string, label: string, options: readonly Option[], value: string): Dial {
  return { id, type: "menu", label, options, chosen: options.findIndex(({ text }) => text === value) };
}

export function note(id: string, label: string, text: string): Dial {
  return { id, type: "note", label, options: [{ text, label: text }], chosen: 0 };
}

/** A slider that stops only where the experiment's own checks allow, so that no key needs a rule here. */
export function slider(slide: Slide, allows: Trial): Dial {
  const { id, label, value, reader, inDecibels } = slide;
  const words = [...(reader?.accepts.words ?? []), ...(value === undefined ? [""] : [])];
  const given = words.includes(String(value ?? "")) ? undefined : quantityOf(slide);
  const { value: sound, unit = "" } = given ?? someQuantity(slide, allows) ?? {};
  const [number, anchor] = [given?.value, slide.anchor ?? sound];
  const written = (stop: number): string => withUnit(shortest(stop), unit);
  const accepts = (stop: number): boolean => allows(written(stop));
  const stops =
    sound === undefined ? [] : stopsOf({ ...slide, anchor: anchor ?? sound }, { value: sound, unit }, accepts);
  const numbers = [...new Set(number === undefined ? stops : [...stops, number])].sort((a, b) => a - b);
  const options = [
    ...numbers.map((stop) => ({
      text: written(stop),
      label: inDecibels ? withUnit(brief(stop, 4), unit) : written(stop),
    })),
    ...words.filter((word) => word === (value ?? "") || allows(word)).map((word) => ({ text: word, label: word })),
  ];
  const current = number === undefined ? String(value ?? "") : written(number);
  return { ...menu(id, label, options, current), type: "slider", unit, anchor };
}

/** With all its digits: "1e14" and "123456789". */
function shortest(number: number): string {
  const [plain, scientific] = [String(number), number.toExponential()].map((text) => text.replace("e+", "e"));
  return plain.length > LONGEST_PLAIN && scientific.length < plain.length ? scientific : plain;
}

function withUnit(digits: string | number, unit: string): string {
  return `${digits}${unit === "%" ? "" : " "}${unit}`.trim();
}

function quantityOf({ value, inDecibels }: Slide): Quantity {
  if (inDecibels) return { value: Number(toDecibels(value as number).toFixed(9)), unit: "dB" };
  const quantity = readQuantity(value);
  return quantity.unit === "db" ? { ...quantity, unit: "dB" } : quantity;
}

/** One that a key takes which has no number at present. There is none if the key does not apply. */
function someQuantity({ reader, inDecibels }: Slide, allows: Trial): Quantity | undefined {
  const { units = [], range } = reader?.accepts ?? {};
  const numbers = range && range.max >= MOST_SAMPLES ? [SOME_SAMPLES] : SOME_NUMBERS;
  // A key that needs a unit gets the middle one of those that it takes.
  return (inDecibels ? ["dB"] : ["", ...units.slice(units.length >> 1).slice(0, 1)])
    .flatMap((unit) => numbers.map((value) => ({ value, unit })))
    .find(({ value, unit }) => allows(withUnit(value, unit)));
}

/** `sound` is known to be allowed. */
function stopsOf(slide: Slide & { anchor: number }, sound: Quantity, allows: (stop: number) => boolean): number[] {
  const { reader, anchor, isCoordinate } = slide;
  const { units = [], range } = reader?.accepts ?? {};
  const around = (stops: number[]): number[] => allowedAround(sound.value, [anchor, ...stops], allows);
  // The keys in dBm and the losses are stored as they are written, and take no other unit.
  if (sound.unit === "dB" || (units.length === 1 && units[0].startsWith("db"))) return around(decibelStops(anchor));
  if (isCoordinate || units[0] === "m") return around(coordinateStops(anchor));
  const usual = (reader?.whole ? wholeStops : realStops)(anchor);
  const step = reader?.whole ? 1 : (sound.value || 1) / 1000;
  const isListed = !allows(sound.value + step) && !allows(sound.value - step);
  if (isListed) return [...new Set([...usual, ...listedStops(anchor), ...listedStops(sound.value)])].filter(allows);
  if (range && reader?.whole && range.max <= MOST_WITH_GAPS) return usual.filter(allows);
  const isShare = !allows(2) && sound.value <= 1;
  return around(isShare ? [...usual, ...shareStops()] : usual);
}

/** For a key whose values form one stretch. Its two ends are found by bisection, since each trial takes a while. */
function allowedAround(sound: number, stops: number[], allows: (stop: number) => boolean): number[] {
  return [-1, 1].flatMap((side) => {
    const outwards = stops.filter((stop) => side * (stop - sound) > 0).sort((a, b) => side * (a - b));
    let [taken, refused] = [0, outwards.length + 1];
    for (let count = outwards.length; count > taken; count = (taken + refused) >> 1) {
      if (allows(outwards[count - 1])) taken = count;
      else refused = count;
    }
    return [sound, ...outwards.slice(0, taken)];
  });
}
