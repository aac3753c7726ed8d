import { type ChainSolver, chainSolver, type Move } from "../../../numerics/markov.js";
import { total } from "../../../numerics/vectors.js";

// ARF (Kamerman and Monteban 1997) and AARF (Lacage, Manshaei and Turletti 2004), when each data attempt succeeds
// independently with the chance of its mode. A success clears `failures`, so the attempts fall into runs that each end with
// one, and the modes of a run follow from its first. The chain needs a state only where `successes` and `timer` are both 1.

/** The data attempts from one success up to and including the next. */
export interface Run {
  /** The share of all runs that are like this one. */
  readonly share: number;
  /** The mode after 0, 1, 2, … failures. The last one repeats. */
  readonly modes: readonly number[];
}

/** What a station does in the long run. */
export interface RateLaw {
  readonly runs: readonly Run[];
  /** The share of data attempts in each mode. */
  readonly attempts: readonly number[];
}

const [FIRST_NEED, MOST_NEED, FIRST_LIMIT] = [10, 60, 15];
/** The chance of a stay at one rate falls by 0.48% or more with each attempt, so none lasts to a `limit` of 15·2^9. */
const AARF_LEVELS = 10;
const LONGEST_STAY = FIRST_LIMIT * 2 ** (AARF_LEVELS - 1);
const NEGLIGIBLE = 1e-14;
/** Keeps a run finite when no attempt ever succeeds. */
const LEAST_SUCCESS = 1e-200;
/** So rare a return to the lowest rate changes no digit, but tells which states a station that starts there reaches. */
const RARE_RESTART = 1e-30;

/** The mean number of runs until a step up or two failures in a row, and the chance of the step up. */
function stayAt(success: number, level: number): Record<"runs" | "up", number> {
  const [need, limit] = [Math.min(FIRST_NEED * 2 ** level, MOST_NEED), FIRST_LIMIT * 2 ** level];
  const [streak, recovery] = [success ** (need - 1), (1 - success) * success];
  // By `timer`, the chance of a success that is the first in a row. `staying` is that of any success without a step up.
  const firsts = [0, 1, 0];
  let [staying, runs, up] = [0, 0, 0];
  for (let timer = 1; timer <= LONGEST_STAY && staying + firsts[timer] + firsts[timer + 1] > NEGLIGIBLE; timer++) {
    const succeeding = staying * success + firsts[timer];
    const rising = timer === limit ? succeeding : timer < need ? 0 : firsts[timer - need + 1] * streak;
    // The timer has ended every streak that was under way.
    if (timer === limit) firsts.fill(0, 0, timer + 1);
    staying = Math.max(0, succeeding - rising);
    firsts.push(staying * recovery);
    runs += staying;
    up += rising;
  }
  return { runs, up };
}

/** The mean number of attempts of a run in each mode. */
function attemptsIn(modes: readonly number[], successes: readonly number[]): number[] {
  const attempts = successes.map(() => 0);
  let reached = 1;
  for (const [failures, mode] of modes.entries()) {
    attempts[mode] += failures < modes.length - 1 ? reached : reached / successes[mode];
    reached *= 1 - successes[mode];
  }
  return attempts;
}

/** Outside a probe, every second failure steps down. */
function fallFrom(mode: number): number[] {
  return Array.from({ length: 2 * mode + 1 }, (_, failures) => mode - Math.floor(failures / 2));
}

/**
 * The law of a station that starts at the lowest of `modeCount` modes, as a function of each mode's chance of success.
 * With `restart`, it also goes back there with that chance after each stay, which shows how much the start matters.
 */
export function arfChain(
  control: "arf" | "aarf",
  modeCount: number,
): (successes: readonly number[], restart?: number) => RateLaw {
  const [levels, top] = [control === "aarf" ? AARF_LEVELS : 1, modeCount - 1];
  const stateOf = (mode: number, level: number): number => mode * levels + Math.min(level, levels - 1);
  const falls = Array.from({ length: modeCount }, (_, mode) => fallFrom(mode));
  const states = falls.flatMap((_, mode) => Array.from({ length: levels }, (_, level) => ({ mode, level })));
  // From each state: a probe that succeeds, one that fails, and a fall that ends in each mode.
  const moves = states.flatMap(({ mode, level }, from): Move[] =>
    [
      stateOf(Math.min(mode + 1, top), level),
      stateOf(mode, level + 1),
      ...falls.slice(0, mode + 1).map((_, lower) => stateOf(lower, 0)),
    ].map((to) => ({ from, to })),
  );
  const solver = chainSolver(states.length, moves, 0, Infinity) as ChainSolver;

  return (chances, restart = RARE_RESTART) => {
    const successes = chances.map((chance) => Math.min(1, Math.max(chance, LEAST_SUCCESS)));
    const landings = falls.map((_, mode) =>
      attemptsIn(falls[Math.max(0, mode - 1)], successes)
        .slice(0, mode + 1)
        .map((attempts, lower) => attempts * successes[lower]),
    );
    // At the top, a stay is one run, and what would be the step up leads back to it.
    const stays = states.map(({ mode, level }) =>
      mode < top ? stayAt(successes[mode], level) : { runs: 1, up: successes[top] * (2 - successes[top]) },
    );
    const moveChances = states.flatMap(({ mode }, state) => {
      const [{ runs, up }, probe] = [stays[state], successes[mode + 1] ?? 1];
      const down = runs * (1 - successes[mode]) ** 2;
      return [up * probe, up * (1 - probe), ...landings[mode].map((landing) => down * landing)];
    });
    const visits = solver.shares(moveChances, restart);
    const countOf = (mode: number, what: "runs" | "up"): number =>
      total(
        visits.slice(mode * levels, (mode + 1) * levels).map((each, level) => each * stays[stateOf(mode, level)][what]),
      );
    const counted = falls.flatMap((modes, mode) => [
      { share: countOf(mode, "runs"), modes },
      { share: mode < top ? countOf(mode, "up") : 0, modes: [mode + 1, mode] },
    ]);
    const all = total(counted.map(({ share }) => share));
    const runs = counted.filter(({ share }) => share > 0).map(({ share, modes }) => ({ share: share / all, modes }));
    const byRun = runs.map(({ modes }) => attemptsIn(modes, successes));
    const attempts = successes.map((_, mode) => total(runs.map(({ share }, run) => share * byRun[run][mode])));
    return { runs, attempts: attempts.map((each) => each / total(attempts)) };
  };
}
