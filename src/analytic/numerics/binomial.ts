import { logBinomial } from "./gamma.js";

const NEGLIGIBLE = 1e-18;

/** The outcomes of a binomial count that are not negligible, each with its chance. `logMiss` is ln(1 − p). */
export function binomialOutcomes(trials: number, logMiss: number): [count: number, chance: number][] {
  const [hit, miss] = [-Math.expm1(logMiss), Math.exp(logMiss)];
  if (trials === 0 || hit === 0 || miss === 0) return [[hit === 0 ? 0 : trials, 1]];
  const mode = Math.min(trials, Math.floor((trials + 1) * hit));
  const peak = Math.exp(logBinomial(mode, trials - mode, hit, miss));
  const outcomes: [number, number][] = [];
  for (let [n, chance] = [mode, peak]; n >= 0 && chance > NEGLIGIBLE; n--) {
    outcomes.push([n, chance]);
    chance *= (n * miss) / ((trials - n + 1) * hit);
  }
  for (let [n, chance] = [mode + 1, peak]; n <= trials && chance > NEGLIGIBLE; n++) {
    chance *= ((trials - n + 1) * hit) / (n * miss);
    outcomes.push([n, chance]);
  }
  return outcomes;
}
