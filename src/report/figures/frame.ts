import { CASE } from "../../model/experiment/cases.js";
import { toDecibels } from "../../model/values/quantity.js";
import type { Value } from "../../model/values/readers.js";
import type { Result } from "../../run/results.js";
import { plainText } from "../tables/columns.js";
import { GROUP } from "../wording/groups.js";
import { isShownInDecibels, keyPhrase, keyTitle } from "../wording/labels.js";
import { type Abscissa, abscissaOf, figureKeysOf, type Line, panelsOf } from "./layout.js";
import type { Plot } from "./plot.js";
import { type Labeller, labellerOf } from "./short-labels.js";

/** How the points of a result, or those of its groups, are spread over an axis, over lines and over figures. */
export interface Spread {
  readonly result: Result;
  readonly across: Abscissa;
  readonly panels: readonly (readonly Line[])[];
  readonly labelOf: Labeller;
}

/** All of a plot that does not depend on the quantity that it shows. */
interface Frame extends Pick<Plot, "subtitle" | "x" | "confidence" | "meanings" | "against"> {
  /** One for each line. */
  readonly labels: readonly string[];
}

export function spreadOf(result: Result): Spread {
  const across = abscissaOf(result);
  return { result, across, panels: panelsOf(result, across.key), labelOf: labellerOf(result) };
}

export function frameOf({ result, across, labelOf }: Spread, panel: readonly Line[]): Frame {
  const { confidence, against } = result.experiment;
  const keys = Object.keys(panel[0].params);
  const varying = keys.filter((key) => new Set(panel.map(({ params }) => JSON.stringify(params[key]))).size > 1);
  const shared = keys.filter((key) => !varying.includes(key));
  const describe = ({ params }: Line, some: string[]): string =>
    some.map((key) => labelOf(key, params[key]).entry).join(", ");
  const ticks = across.numeric ? [] : across.values.map((value) => labelOf(across.key, value));
  const entries = panel.flatMap(({ params }) => keys.map((key) => labelOf(key, params[key])));
  return {
    subtitle: describe(panel[0], shared),
    x: {
      ...titlesOf(across.key, result),
      log: across.log,
      categories: across.numeric ? undefined : across.key ? ticks.map(({ tick }) => tick) : [""],
    },
    confidence,
    against: against === undefined ? undefined : plainText(String(against)),
    meanings: [...new Set([...ticks, ...entries].flatMap(({ meaning }) => meaning ?? []))],
    labels: panel.map((line) => describe(line, varying)),
  };
}

function titlesOf(key: string, result: Result): Pick<Plot["x"], "title" | "phrase"> {
  const { xLabel } = figureKeysOf(result);
  if (xLabel && key !== GROUP) return { title: plainText(xLabel), phrase: plainText(xLabel) };
  // The names of the cases speak for themselves.
  if (key === CASE) return { title: "", phrase: "" };
  return { title: keyTitle(key, result.experiment), phrase: keyPhrase(key, result.experiment) };
}

/** Where a value of the key that goes across lies on the axis. */
export function placeOf(value: Value, { key, values, numeric }: Abscissa): number {
  if (numeric) return asShown(key, value as number);
  const written = JSON.stringify(value);
  return Math.max(
    0,
    values.findIndex((other) => JSON.stringify(other) === written),
  );
}

export function asShown(key: string, value: number): number {
  return isShownInDecibels(key) ? toDecibels(value) : value;
}
