import { counted } from "../wording/digits.js";
import { contrastPanel, errorPanel } from "./lower-panels.js";
import { hasTellingError, isRejected, type Plot, readingsOf } from "./plot.js";

/** Says in words what a figure shows. `shown` is the `plot` with only the markers that are drawn. */
export function captionOf(plot: Plot, shown: Plot): string {
  const { x, y, scope, subtitle, meanings } = plot;
  const [readings, marked] = [readingsOf(plot), readingsOf(shown).length];
  const [contrast, errors] = [contrastPanel(shown), errorPanel(shown)];
  const [bottom, top] = y.range ?? [-Infinity, Infinity];
  const outside = readings.filter(({ simulated = Number.NaN }) => simulated < bottom || simulated > top).length;
  const rejected = readings.filter(isRejected).length;
  const sentences = [
    `${y.title}${x.phrase && ` against ${x.phrase}`}${scope ? `, ${scope}` : ""}${subtitle && `, for ${subtitle}`}.`,
    rejected > 0 && `Rings mark ${counted(rejected, "rejected point")}.`,
    contrast && `Below, ${contrast.meaning}.`,
    errors && `${contrast ? "Last" : "Below"}, ${errors.meaning}.`,
    marked < readings.length && `Of ${readings.length} points, ${marked} are marked; any that disagree are among them.`,
    outside > 0 && `The range of the axis leaves out ${counted(outside, "point")}.`,
    errors &&
      readings.some((reading) => reading.relativeError && !hasTellingError(reading)) &&
      "Errors too uncertain to tell anything are left out.",
    errors && errors.limits.length > 0 && "Dashed levels mark the tolerance.",
    meanings.length > 0 && `Key: ${meanings.join("; ")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
