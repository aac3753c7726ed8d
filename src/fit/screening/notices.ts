import { brief } from "../../model/values/quantity.js";
import type { FitWarning } from "../result.js";
import type { Flagged, Screened } from "./screen.js";

/** How to point a user to a reading: its number in an array, or its line in a file. */
export interface Places {
  readonly noun: string;
  numberOf(index: number): number;
}

const MAX_DOUBTS = 8;

/** "-200 (6 times, first at line 2)" */
export function describeValue(value: number, count: number, place: string): string {
  return `${value} (${count === 1 ? "once," : `${count} times, first`} at ${place})`;
}

export function screeningWarnings({ leftOut, doubtful }: Screened, { noun, numberOf }: Places): FitWarning[] {
  const named = ({ value, count, index }: Flagged): string => describeValue(value, count, `${noun} ${numberOf(index)}`);
  const impossible = leftOut
    .filter(({ reason }) => reason === "impossible")
    .map((flagged) => ({
      code: "left-out" as const,
      message:
        `the value ${named(flagged)} was left out, since no receiver could have measured it among these readings; ` +
        `--missing ${flagged.value} does the same without this warning`,
    }));
  const doubts = doubtful.slice(0, MAX_DOUBTS).map((flagged) => ({
    code: "doubtful" as const,
    message:
      `the value ${named(flagged)} ` +
      (flagged.gap
        ? `lies at least ${brief(flagged.gap, 2)} dB from the rest`
        : "is far commoner than those beside it") +
      (flagged.count === 1 && leftOut.some(({ value }) => value === flagged.value)
        ? ""
        : `. It was kept; if it is no reading, add --missing ${flagged.value}`),
  }));
  return [...impossible, ...doubts];
}
