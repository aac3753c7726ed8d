import type { FamilyFit } from "../result.js";

type Contender = Pick<FamilyFit, "family" | "params" | "bic" | "goodnessOfFit">;

/** A difference in BIC that is "not worth more than a bare mention" (Kass and Raftery 1995). */
export const NEAR_TIE = 2;
/** A gap in the CDF that rules a law out as a description of the readings, even where no test can be made. */
const GROSS_CDF_ERROR = 0.1;

export function nothingFits(fits: readonly Contender[], readings: number): boolean {
  const results = fits.map(({ goodnessOfFit }) => goodnessOfFit);
  if (results.some(({ verdict }) => verdict === "plausible")) return false;
  // Independent readings stray from their own CDF by 2/√n less than once in a thousand times.
  const gross = Math.max(GROSS_CDF_ERROR, 2 / Math.sqrt(readings));
  return results.every(({ verdict, cdfError }) => verdict === "rejected" || cdfError > gross);
}

/**
 * The recommended family, and after it those that are about as good. Plausible families come before untested ones.
 * Among those within a near tie of the best BIC, the fewest parameters win.
 */
export function shortlist<T extends Contender>(fits: readonly T[], readings: number): T[] {
  if (nothingFits(fits, readings)) return [];
  const having = (verdict: string): T[] => fits.filter(({ goodnessOfFit }) => goodnessOfFit.verdict === verdict);
  const eligible = having("plausible").length > 0 ? having("plausible") : having("untested");
  const best = Math.min(...eligible.map(({ bic }) => bic));
  const size = ({ params }: T): number => Object.keys(params).length;
  return eligible.filter(({ bic }) => bic < best + NEAR_TIE).sort((a, b) => size(a) - size(b) || a.bic - b.bic);
}
