import { SENSING_TIME } from "../../model/phy.js";
import type { DcfScenario } from "../../model/scenario.js";
import { climb, dot, type Saturated, total, windowsOf } from "./backoff.js";
import type { Capture } from "./capture.js";
import { chanceToPass, silence } from "./contention.js";
import { attemptRate } from "./dcf-slotted.js";
import { NoFormula } from "./prediction.js";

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

/**
 * The saturated standard MAC. Counters freeze while the medium is busy, so the clock of this fixed point ticks on
 * idle slots alone, and γ is the chance to transmit at the end of one. A sender that draws zero goes again before
 * anyone else can, and one that failed resumes after its timeout, later or sooner than the others.
 */
export function saturatedStandard(scenario: DcfScenario, capture: Capture, stations: number): Saturated {
  const { timing, slots, errorRate, maxAttempts, window, eifsAfterCollision } = scenario;
  const { slot, difs, eifs, timeout, propagation } = timing;
  if (window < 2)
    throw new NoFormula("with window 1 a winner never lets go of the medium, and the model does not hold");
  if (propagation + SENSING_TIME >= slot) {
    throw new NoFormula("the model of the standard MAC needs a frame to be sensed within one slot");
  }
  const windows = windowsOf(scenario);
  const lagBehind = (othersWait: number): number => (timeout + propagation + difs - othersWait) / slot;

  const stateAt = (gamma: number, pass: number, passOfTwo: number) => {
    const resumed = (size: number, lag: number, tie: number, senders: number): Wait =>
      lag > 0 ? lagging(size, lag, tie, silence(gamma, stations - senders)) : leading(size, -lag, tie);
    const alone = silence(gamma, stations - 1);
    // Each capture beats at least one rival.
    const beaten = Math.min(pass - alone, 1 - pass);
    const failure = 1 - pass * (1 - errorRate) || 1;
    const afterFailure = (size: number): Wait =>
      mix([
        [(1 - pass - beaten) / failure, resumed(size, lagBehind(eifsAfterCollision ? eifs : difs), 1 / size, 2)],
        [beaten / failure, leading(size, 0, 1 / window)],
        [(pass * errorRate) / failure, resumed(size, lagBehind(eifs), 0, 1)],
      ]);
    const successOf = ({ solo, clash }: Wait): number =>
      (1 - errorRate) * ((1 - solo) * pass + solo - clash * (1 - passOfTwo));
    const waits = windows.map(afterFailure);
    const afterSuccess = leading(window, 0, 0);
    // The first stage follows a failure only when the frame before was dropped.
    const laterDrop =
      windows.length > 1 ? climb(waits.slice(1).map(successOf), maxAttempts && maxAttempts - 1).drop : 1;
    const [fresh, stale] = [1 - successOf(afterSuccess), 1 - successOf(waits[0])];
    const drop = (laterDrop * fresh) / (1 - laterDrop * (stale - fresh));
    waits[0] = mix([
      [1 - drop, afterSuccess],
      [drop, waits[0]],
    ]);
    const ascent = climb(waits.map(successOf), maxAttempts);
    const perFrame = mix(waits.map((wait, stage) => [ascent.visits[stage], wait]));
    // A station never sees the slots that a rival sits out together with it.
    const seen = perFrame.idle - perFrame.paired / Math.max(1, stations - 1);
    const next = Math.min(1, (total(ascent.visits) - perFrame.solo) / (seen || 1));
    return { waits, ascent, perFrame, next };
  };

  const passOfTwo = stations > 1 ? capture.anySurvives(1) / 2 : 0;
  const gamma = attemptRate(
    (rate) => stateAt(rate, chanceToPass(capture, rate, stations), passOfTwo).next,
    (rate) => stateAt(rate, silence(rate, stations - 1), 0).next,
  );
  const pass = chanceToPass(capture, gamma, stations);
  const { waits, ascent, perFrame } = stateAt(gamma, pass, passOfTwo);
  const attempts = total(ascent.visits);
  const shared = attempts - perFrame.solo;

  // The time in which every station disposes of one frame.
  const passed = stations * (shared * pass + perFrame.solo - perFrame.clash * (1 - passOfTwo));
  const sharedCollisions = gamma > 0 ? shared * ((1 - silence(gamma, stations)) / gamma - stations * pass) : 0;
  const collisions = Math.max(0, sharedCollisions) + stations * perFrame.clash * (0.5 - passOfTwo);
  const errorSlot = slots.error + (eifsAfterCollision ? 0 : eifs - difs);
  const received = (1 - errorRate) * slots.success + errorRate * errorSlot;
  const round = (perFrame.idle - stations * perFrame.saved) * slot + passed * received + collisions * slots.collision;

  const failures = attempts - ascent.delivered;
  const failedTime =
    failures > 0 ? slots.collision + ((errorRate * passed) / stations / failures) * (errorSlot - slots.collision) : 0;
  const waiting = round - ascent.delivered * slots.success - failures * failedTime;
  const idleIfDelivered = dot(
    ascent.deliveredVisits,
    waits.map(({ idle }) => idle),
  );
  const waitingIfDelivered = perFrame.idle > 0 ? (waiting * idleIfDelivered) / perFrame.idle : waiting;
  return {
    departureRate: stations / round,
    deliveryRate: errorRate === 1 ? 0 : (stations * ascent.delivered) / round,
    failure: failures / attempts,
    drop: ascent.drop,
    delay: waitingIfDelivered + (total(ascent.deliveredVisits) - 1) * failedTime + slots.success,
  };
}
