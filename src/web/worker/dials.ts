import { brief, readQuantity, toDecibels } from "../../model/values/quantity.js";
import type { Reader, Value } from "../../model/values/readers.js";
import { decibelStops, halfStops, realStops, shareStops, wholeStops } from "./stops.js";

export interface Option {
  /** As it is written into the experiment. Empty for leaving the key out. */
  readonly text: string;
  readonly label: string;
}

/** A slider or a menu. */
export interface Dial {
  /** The same from one edit to the next. */
  readonly id: string;
  readonly type: "slider" | "menu";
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
}

/** The anchor of a key that has no number at present. */
const SOME_NUMBER = 10;

export function menu(id: string, label: string, options: readonly Option[], value: string): Dial {
  return { id, type: "menu", label, options, chosen: options.findIndex(({ text }) => text === value) };
}

/** A slider that stops only where the experiment's own checks allow, so that no key needs a rule here. */
export function slider(slide: Slide, allows: Trial): Dial | undefined {
  const { id, label, value, reader, inDecibels } = slide;
  const words = [...(reader?.accepts.words ?? []), ...(value === undefined ? [""] : [])];
  const { number, unit } = numberOf(slide, words, allows);
  const anchor = slide.anchor ?? number ?? SOME_NUMBER;
  const written = (stop: number | string): string => `${stop}${unit === "%" ? "" : " "}${unit}`.trim();
  const allowed = (stops: number[]): number[] => stops.filter((stop) => allows(written(stop)));
  const usual = inDecibels ? decibelStops(anchor) : reader?.whole ? wholeStops(anchor) : realStops(anchor);
  const stops = allowed([...usual, anchor]);
  if (!inDecibels && !reader?.whole && !allows(written(anchor * 1.001)) && !allows(written(anchor * 0.999))) {
    stops.push(...allowed(halfStops()));
  }
  if (!inDecibels && Math.max(...stops) <= 1) stops.push(...allowed(shareStops()));
  const numbers = [...new Set(number === undefined ? stops : [...stops, number])].sort((a, b) => a - b);
  const options = [
    ...numbers.map((stop) => ({ text: written(stop), label: written(Number.isInteger(stop) ? stop : brief(stop)) })),
    ...words.filter((word) => word === (value ?? "") || allows(word)).map((word) => ({ text: word, label: word })),
  ];
  if (options.length < 2) return undefined;
  const current = number === undefined ? String(value ?? "") : written(number);
  return { ...menu(id, label, options, current), type: "slider", unit, anchor };
}

function numberOf(
  { value, reader, inDecibels }: Slide,
  words: string[],
  allows: Trial,
): { number?: number; unit: string } {
  const isWord = words.includes(String(value ?? ""));
  if (inDecibels) return { number: isWord ? undefined : Number(toDecibels(value as number).toFixed(9)), unit: "dB" };
  if (!isWord) {
    const { value: number, unit } = readQuantity(value);
    return { number, unit };
  }
  // A key that needs a unit gets the middle one of those that it takes.
  const units = allows(`${SOME_NUMBER}`)
    ? []
    : reader?.accepts.units?.filter((unit) => allows(`${SOME_NUMBER} ${unit}`));
  return { unit: units?.[units.length >> 1] ?? "" };
}
