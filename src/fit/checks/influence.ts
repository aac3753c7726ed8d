import { brief } from "../../model/values/quantity.js";
import { levelLaw, parameterCount, valuesAt } from "../estimation/candidates.js";
import { bicOf, type Fitted, likelihoodOfAll } from "../estimation/family-fit.js";
import { refit } from "../estimation/refit.js";
import type { Measurement } from "../readings/measurement.js";
import type { End } from "../readings/series.js";
import type { FamilyFit } from "../result.js";
import { shortlist } from "./recommendation.js";

type Outcome = Pick<FamilyFit, "family" | "params" | "bic" | "goodnessOfFit">;

/** A reading that decides the result. */
export interface Influence {
  readonly end: End;
  /** Among the levels. */
  readonly index: number;
  /** What would happen without it. */
  readonly change: string;
  /** That of the law that holds without it, and infinite if none does. */
  readonly bic: number;
}

/**
 * Whether the weakest or the strongest reading decides the recommendation. They pull hardest on every law, so each is
 * left out in turn and the families are fitted again. The one without which the rest fit best comes first.
 */
export function influencesOn(fitted: readonly Fitted[], measurement: Measurement): Influence[] {
  const { levels, sorted } = measurement;
  const before = shortlist(
    fitted.map(({ fit }) => fit),
    levels.length,
  );
  const influences = (["low", "high"] as const).flatMap((end) => {
    const after = shortlist(outcomesWithout(end, fitted, measurement), levels.length);
    const change = changeOf(before, after);
    if (!change) return [];
    const index = levels.indexOf(sorted[end === "low" ? 0 : sorted.length - 1]);
    return [{ end, index, change, bic: after[0]?.bic ?? Infinity }];
  });
  return influences.sort((a, b) => a.bic - b.bic);
}

function outcomesWithout(end: End, fitted: readonly Fitted[], measurement: Measurement): Outcome[] {
  const sorted = end === "low" ? measurement.sorted.subarray(1) : measurement.sorted.subarray(0, -1);
  const logLikelihood = likelihoodOfAll({ ...measurement, sorted });
  return fitted.map(({ fit, profile, judge }) => {
    const { candidate } = profile;
    const found = refit(profile, logLikelihood);
    return {
      family: fit.family,
      params: { ...valuesAt(candidate, found), omega: measurement.meanPower * Math.exp(found.point[0]) },
      bic: bicOf(found.value, parameterCount(candidate), measurement),
      goodnessOfFit: judge(levelLaw(candidate, found)),
    };
  });
}

/** Families that are about as good both with the reading and without it may swap places unremarked. */
function changeOf(tiedBefore: readonly FamilyFit[], tiedAfter: readonly Outcome[]): string | undefined {
  const [[before], [first]] = [tiedBefore, tiedAfter];
  if (!first) return before && "no model would fit";
  const after = tiedAfter.find(({ family }) => family === before?.family);
  if (!after || !tiedBefore.some(({ family }) => family === first.family))
    return `${first.family} would be recommended`;
  const moved = Object.entries(after.params).find(
    ([name, value]) => value < before.intervals[name].low || value > before.intervals[name].high,
  );
  return moved && `${moved[0]} would be ${brief(moved[1], 3)}, outside its interval`;
}
