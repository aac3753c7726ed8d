import { brief } from "../../model/values/quantity.js";
import type { Plot, Reading } from "../../report/figures/plot.js";
import { valueCell } from "../../report/tables/section.js";
import { describeError, describeInterval, percent, toWidth } from "../../report/wording/digits.js";

/** Gives each reading the lines that its markers tell, with the digits of the tables. */
export function withDescriptions(plot: Plot): Plot {
  const series = plot.series.map((one) => ({
    ...one,
    readings: one.readings.map((reading) => ({ ...reading, description: describe(plot, one.label, reading) })),
  }));
  return { ...plot, series };
}

function describe(plot: Plot, label: string, reading: Reading): string {
  const { x, simulated, low, high, analytic, builtIn, expected, relativeError, difference, verdict } = reading;
  const value = (number?: number): string | undefined => valueCell(reading, number);
  const users = plot.source === "formula" ? "Your formula" : "Your value";
  const numbers = {
    Simulated: value(simulated),
    [`${percent(plot.confidence, 6)} ${plot.isSolution ? "bracket" : "interval"}`]:
      low !== undefined && high !== undefined && describeInterval(low, high),
    [expected ? users : "Formula"]: value(analytic) ?? "none",
    "fadesim's formula": value(builtIn),
    "Model error": relativeError && describeError(relativeError),
    [`Difference from ${plot.against}`]:
      difference &&
      `${toWidth(difference.value, difference.high - difference.low)} ${describeInterval(difference.low, difference.high)}`,
    Verdict: verdict,
  };
  const place = [plot.x.title, plot.x.categories?.[x] ?? brief(x)].filter(Boolean).join(": ");
  const lines = Object.entries(numbers).map(([name, text]) => text && `${name}: ${text}`);
  return [label, place, ...lines].filter(Boolean).join("\n");
}
