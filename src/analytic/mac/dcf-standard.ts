import { SENSING_TIME } from "../../model/phy/presets.js";
import type { DcfScenario } from "../../model/scenario.js";
import { NoFormula } from "../prediction.js";
import { type Climb, climb, dot, type Saturated, total, windowsOf } from "./backoff.js";
import type { Capture } from "./capture.js";
import { chanceToPass, silence } from "./contention.js";
import { attemptRate } from "./dcf-slotted.js";

/**
 * The model lets a sender that retries at once meet one rival from its collision at most. Its error against the
 * simulation passes about 6% where it expects more than this many.
 */
const MOST_EARLY_RIVALS = 0.15;

/** One backoff, as the stations that did not transmit last see it. */
interface Wait {
  /** The idle slots that they count meanwhile. */
  readonly idle: number;
  /** The chance that it ends before they count any, so that none of them can collide with it. */
  readonly solo: number;
  /** The chance that it does, and yet meets another sender of the last round. */
  readonly clash: number;
  /** The slots by which such an early attempt cuts their wait short. */
  readonly saved: number;
  /** The idle slots that it sits out together with the station it collided with. */
  readonly paired: number;
}

function mix(parts: readonly [number, Wait][]): Wait {
  const mean = (field: keyof Wait): number => total(parts.map(([share, wait]) => share * wait[field]));
  return { idle: mean("idle"), solo: mean("solo"), clash: mean("clash"), saved: mean("saved"), paired: mean("paired") };
}

/** A backoff that starts `lead` slots before the others resume, against a rival that ties with chance `tie`. */
function leading(window: number, lead: number, tie: number): Wait {
  const early = Math.min(window, Math.floor(lead) + 1);
  const saved = (early * (lead - (early - 1) / 2)) / window;
  return {
    idle: (window - 1) / 2 - lead + saved,
    solo: early / window,
    clash: (tie * early) / window,
    saved,
    paired: 0,
  };
}

/** A backoff that starts `lag` slots late, or as soon as the next transmission ends if that comes first. */
function lagging(window: number, lag: number, tie: number, quiet: number): Wait {
  const interrupted = 1 - quiet ** lag;
  const lost = quiet < 1 ? interrupted / (1 - quiet) : lag;
  const solo = interrupted / window;
  return { idle: (window - 1) / 2 + lost, solo, clash: tie * solo, saved: 0, paired: tie > 0 ? lost : 0 };
}

/** What a station is up against. */
interface Odds {
  readonly stations: number;
  /** A station's chance to transmit at the end of an idle slot. */
  readonly gamma: number;
  /** The chance that such an attempt gets past the others. */
  readonly pass: number;
  /** The chance of getting past exactly one other. */
  readonly passOfTwo: number;
}

/** The life of one frame. */
interface Frame {
  /** The backoff at each stage. */
  readonly waits: readonly Wait[];
  readonly ascent: Climb;
  readonly attempts: number;
  /** The sum of all its backoffs. */
  readonly perFrame: Wait;
}

/** The backoff after a collision that nothing survived, after another's capture, or after a frame error. */
function waitAfterFailure(scenario: DcfScenario, { stations, gamma, pass }: Odds, window: number): Wait {
  const { errorRate, eifsAfterCollision } = scenario;
  const { slot, difs, eifs, timeout, propagation } = scenario.timing;
  const resumed = (othersWait: number, tie: number, senders: number): Wait => {
    const lag = (timeout + propagation + difs - othersWait) / slot;
    return lag > 0 ? lagging(window, lag, tie, silence(gamma, stations - senders)) : leading(window, -lag, tie);
  };
  // Each capture beats at least one rival.
  const beaten = Math.min(pass - silence(gamma, stations - 1), 1 - pass);
  const failure = 1 - pass * (1 - errorRate) || 1;
  return mix([
    [(1 - pass - beaten) / failure, resumed(eifsAfterCollision ? eifs : difs, 1 / window, 2)],
    [beaten / failure, leading(window, 0, 1 / scenario.window)],
    [(pass * errorRate) / failure, resumed(eifs, 0, 1)],
  ]);
}

function frameAt(scenario: DcfScenario, odds: Odds): Frame {
  const { errorRate, maxAttempts, window } = scenario;
  const successOf = ({ solo, clash }: Wait): number =>
    (1 - errorRate) * ((1 - solo) * odds.pass + solo - clash * (1 - odds.passOfTwo));
  const afterSuccess = leading(window, 0, 0);
  const [afterDrop, ...retries] = windowsOf(scenario).map((size) => waitAfterFailure(scenario, odds, size));
  // The first stage follows a failure only when the frame before was dropped.
  const laterDrop = retries.length > 0 ? climb(retries.map(successOf), maxAttempts && maxAttempts - 1).drop : 1;
  const [fresh, stale] = [1 - successOf(afterSuccess), 1 - successOf(afterDrop)];
  const drop = (laterDrop * fresh) / (1 - laterDrop * (stale - fresh));
  const first = mix([
    [1 - drop, afterSuccess],
    [drop, afterDrop],
  ]);
  const waits = [first, ...retries];
  const ascent = climb(waits.map(successOf), maxAttempts);
  const perFrame = mix(waits.map((wait, stage) => [ascent.visits[stage], wait]));
  return { waits, ascent, attempts: total(ascent.visits), perFrame };
}

/** The γ that these odds lead to: attempts that others can collide with, per idle slot. */
function nextRate(scenario: DcfScenario, odds: Odds): number {
  const { attempts, perFrame } = frameAt(scenario, odds);
  // A station never sees the slots that a rival sits out together with it.
  const seen = perFrame.idle - perFrame.paired / Math.max(1, odds.stations - 1);
  return Math.min(1, (attempts - perFrame.solo) / (seen || 1));
}

/** The time in which every station disposes of one frame, and the mean length of a failed attempt. */
function durations(scenario: DcfScenario, odds: Odds, frame: Frame): { round: number; failedTime: number } {
  const { timing, slots, errorRate, eifsAfterCollision } = scenario;
  const { stations, gamma, pass, passOfTwo } = odds;
  const { ascent, attempts, perFrame } = frame;
  const shared = attempts - perFrame.solo;
  const passed = shared * pass + perFrame.solo - perFrame.clash * (1 - passOfTwo);
  const sharedCollisions = gamma > 0 ? shared * ((1 - silence(gamma, stations)) / gamma - stations * pass) : 0;
  const collisions = Math.max(0, sharedCollisions) + stations * perFrame.clash * (0.5 - passOfTwo);
  const errorSlot = slots.error + (eifsAfterCollision ? 0 : timing.eifs - timing.difs);
  const received = (1 - errorRate) * slots.success + errorRate * errorSlot;
  const idleTime = (perFrame.idle - stations * perFrame.saved) * timing.slot;
  const failures = attempts - ascent.delivered;
  const errorShare = failures > 0 ? (errorRate * passed) / failures : 0;
  return {
    round: idleTime + stations * passed * received + collisions * slots.collision,
    failedTime: slots.collision + errorShare * (errorSlot - slots.collision),
  };
}

function outcomeAt(scenario: DcfScenario, odds: Odds): Saturated {
  const frame = frameAt(scenario, odds);
  const { waits, ascent, attempts, perFrame } = frame;
  const { round, failedTime } = durations(scenario, odds, frame);
  const successTime = scenario.slots.success;
  const failures = attempts - ascent.delivered;
  const waiting = round - ascent.delivered * successTime - failures * failedTime;
  const soloRetries = Math.max(0, perFrame.solo - ascent.delivered / scenario.window);
  const idleSlots = waits.map(({ idle }) => idle);
  const shareIfDelivered = perFrame.idle > 0 ? dot(ascent.deliveredVisits, idleSlots) / perFrame.idle : 1;
  return {
    departureRate: odds.stations / round,
    deliveryRate: scenario.errorRate === 1 ? 0 : (odds.stations * ascent.delivered) / round,
    failure: failures / attempts,
    drop: ascent.drop,
    delay: waiting * shareIfDelivered + (total(ascent.deliveredVisits) - 1) * failedTime + successTime,
    strain: ((odds.stations - 1) * odds.gamma * soloRetries) / (failures || 1) / MOST_EARLY_RIVALS,
  };
}

/**
 * The saturated standard MAC. Counters freeze while the medium is busy, so the clock of this fixed point ticks on
 * idle slots alone, and γ is the chance to transmit at the end of one. A sender that draws zero goes again before
 * anyone else can, and one that failed resumes after its timeout, later or sooner than the others.
 */
export function saturatedStandard(scenario: DcfScenario, capture: Capture, stations: number): Saturated {
  const { window, stages, timing } = scenario;
  if (stations > 1 && (window < 4 || window * 2 ** stages < 8)) {
    throw new NoFormula("the model of the standard MAC needs a window of 4 or more that can reach 8");
  }
  if (timing.propagation + SENSING_TIME >= timing.slot) {
    throw new NoFormula("the model of the standard MAC needs a frame to be sensed within one slot");
  }
  const passOfTwo = stations > 1 ? capture.anySurvives(1) / 2 : 0;
  const oddsAt = (gamma: number): Odds => ({
    stations,
    gamma,
    pass: chanceToPass(capture, gamma, stations),
    passOfTwo,
  });
  const root = attemptRate(
    (gamma) => nextRate(scenario, oddsAt(gamma)),
    (gamma) => nextRate(scenario, { stations, gamma, pass: silence(gamma, stations - 1), passOfTwo: 0 }),
  );
  return outcomeAt(scenario, oddsAt(root));
}
