import { type MetricResult, NOT_EVALUATED, type Verdict } from "../../compare/verdict.js";
import { findingsOf, type Result } from "../../run/results.js";
import { isRoughGuide } from "./accuracy.js";

const MEANINGS: Readonly<Record<Exclude<Verdict, "unchecked">, (witness: string) => string>> = {
  agree: (witness) => `${witness} bears out every value that was tested.`,
  approximate: () => "Each approximation that has an error bound stays within it. One without is only a rough guide.",
  disagree: (witness) => `${witness} rejects a value that should be exact, or within its error bound or tolerance.`,
  inconclusive: () => "Nothing is rejected, but some comparisons are not settled; the notes say why.",
};

function whyUnchecked({ simulated, analytic, expected, note }: MetricResult): string {
  if (note?.includes(NOT_EVALUATED)) return NOT_EVALUATED;
  if (analytic === undefined && !expected) return "there is no formula";
  return simulated === undefined ? "nothing was simulated" : "the formula cannot be tested; the notes say why";
}

/** What the verdict of some results says, in a sentence that claims no test which was not made. */
export function meaningOf(verdict: Verdict, results: readonly Result[]): string {
  const points = results.flatMap((result) => result.points);
  const judged = points.flatMap(findingsOf).flatMap(({ found }) => (found.verdict === verdict ? found : []));
  if (verdict === "approximate" && judged.every(isRoughGuide)) {
    return "No approximation here has an error bound, so none was tested. Each is only a rough guide.";
  }
  if (verdict === "unchecked") {
    const reasons = [...new Set(judged.map(whyUnchecked))].sort();
    return `Nothing was compared${reasons.length > 0 ? `, since ${reasons.join(", or ")}` : ""}.`;
  }
  const witness = judged.some(({ builtInExact }) => builtInExact)
    ? `${points.some(({ samples }) => samples > 0) ? "The simulation or " : ""}fadesim's exact formula`
    : "The simulation";
  return MEANINGS[verdict](witness);
}
