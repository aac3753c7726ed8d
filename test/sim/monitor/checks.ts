import { sum } from "simple-statistics";
import type { Attempt } from "./attempts.js";
import { ruleOf } from "./backoff.js";
import { aggregates, type Batch } from "./batches.js";
import type { History } from "./monitor.js";
import { addresseesOf, type Frame, isAnswer } from "./network.js";
import type { Choice } from "./rates.js";
import type { Reception } from "./reception.js";
import { isCertain, type Subframe } from "./subframes.js";
import { atMost, before, same } from "./time.js";
import { drawAt, type Turn } from "./turns.js";

/** A moment at which a rule says what the trace must hold. */
interface Occasion {
  readonly time: number;
  readonly what: string;
  readonly expected: unknown;
  readonly found: unknown;
}

export type Check = (history: History) => Occasion[];
export type Filter<T> = (item: T, history: History) => unknown;

/** Makes checks that hold those items of a history to `occasionOf` that a rule applies to. */
function checksOf<T>(itemsOf: (history: History) => readonly T[], occasionOf: (item: T, history: History) => Occasion) {
  return (applies: Filter<T> = () => true): Check =>
    (history) =>
      itemsOf(history)
        .filter((item) => applies(item, history))
        .map((item) => occasionOf(item, history));
}

const addressed = ({ receptions, node }: History) => receptions.filter(({ frame }) => frame.to === node);
const sentAt = ({ node }: History, time: number) => node.sent.find(({ start }) => same(start, time));
const nameOf = (frame?: Frame) => frame && `${frame.type} to ${frame.to.id}`;
export const navRuns = ({ navs }: History, time: number) =>
  navs.some(({ from, to }) => atMost(from, time) && before(time, to));

function outcomeOf({ frame, fate, others, error }: Reception) {
  if (fate === "decoded") return others.some((it) => it.audible && it.frame.from !== frame.to) ? "capture" : "success";
  return error || fate === "faint" || others.length === 0 ? "error" : "collision";
}

export const outcomes = checksOf(addressed, (reception) => ({
  time: reception.lockEnds ?? reception.sensed,
  what: `the outcome of the ${reception.frame.type} from ${reception.frame.from.id} (${reception.fate})`,
  expected: outcomeOf(reception),
  found: reception.frame.outcome,
}));

export const starts = checksOf<Turn>(
  ({ turns }) => turns,
  ({ due, attempt }) => ({
    time: Math.min(due, attempt?.first.start ?? Infinity),
    what: "the start of its attempt",
    expected: due,
    found: attempt?.first.start,
  }),
);

const NEXT_FRAME = { rts: "cts", cts: "data", data: "ack" };

/** The frame that must follow a reception after SIFS, if any. */
function responseTo(reception: Reception, history: History): string | undefined {
  const { frame, fate, leaves } = reception;
  const awaited = history.requests.some(({ reply, answered }) => answered && reply === reception);
  const responds = { rts: !navRuns(history, leaves), cts: awaited, data: true, ack: false }[frame.type];
  return fate === "decoded" && responds ? `${NEXT_FRAME[frame.type]} to ${frame.from.id}` : undefined;
}

export const responses = checksOf<Reception>(
  (history) => addressed(history).filter(({ fate }) => fate === "decoded"),
  (reception, history) => {
    const time = reception.leaves + history.node.timing.sifs;
    const [expected, found] = [responseTo(reception, history), nameOf(sentAt(history, time))];
    return { time, what: `its response to the ${reception.frame.type}`, expected, found };
  },
);

export const causes = checksOf<Frame>(
  ({ node }) => node.sent.filter((frame) => isAnswer(frame) || (frame.type === "data" && node.sender.rtsCts)),
  (frame, history) => {
    const time = frame.start - history.node.timing.sifs;
    const cause = addressed(history).find(({ fate, leaves }) => fate === "decoded" && same(leaves, time));
    const expected = cause && responseTo(cause, history);
    return { time: frame.start, what: "its response", expected, found: nameOf(frame) };
  },
);

export const lengths = checksOf<Frame>(
  ({ node }) => node.sent,
  ({ type, start, end, timing }) => ({
    time: start,
    what: `the length of its ${type}`,
    expected: timing[type],
    found: end - start,
  }),
);

const attempts = ({ attempts }: History) => attempts;
const isDeparture = ({ event }) => event === "deliver" || event === "drop";

export const fates = checksOf<Attempt>(attempts, ({ last: { decided }, fate }, { node }) => ({
  time: decided,
  what: "the fate of its frame",
  expected: fate,
  found: node.events.find((event) => isDeparture(event) && same(event.time, decided))?.event,
}));

export const decisions = checksOf<Attempt>(attempts, ({ first, last: { decided } }, { node }) => {
  const found = node.events.find(({ event, time }) => event === "backoff" && before(first.start, time))?.time;
  return { time: Math.min(decided, found ?? Infinity), what: "the end of its attempt", expected: decided, found };
});

export const windows = checksOf<Attempt>(attempts, (attempt, history) => ({
  time: attempt.last.decided,
  what: "its window",
  expected: history.windows[history.attempts.indexOf(attempt) + 1],
  found: drawAt(history.node, attempt.last.decided)?.window,
}));

export const firstWindows = checksOf<Turn>(
  ({ turns }) => turns.filter(({ found }) => found !== "backoff"),
  ({ ready, found, previous }, { node, attempts, windows }) => ({
    time: ready,
    what: `its window on a medium that is ${found}`,
    expected: found === "busy" ? windows[attempts.indexOf(previous) + 1] : undefined,
    found: drawAt(node, ready)?.window,
  }),
);

export const draws = checksOf(
  ({ node }) => node.events.filter(({ event }) => event === "backoff"),
  ({ time, slots, window }, { node }) => {
    const [least, most] = ruleOf(node).counters(window);
    const expected = Math.max(least, Math.min(most, Math.round(slots)));
    return { time, what: "its backoff", expected, found: slots };
  },
);

export const admissions = checksOf(
  ({ node }) => node.events.filter(({ event }) => event === "arrival" && node.sender.arrivalRate !== null),
  (arrival, { node }) => {
    const earlier = node.events.slice(0, node.events.indexOf(arrival));
    const left = sum(earlier.filter(isDeparture).map(({ frames = 1 }) => frames));
    const backlog = earlier.filter(({ outcome }) => outcome === "queued").length - left;
    const expected = backlog < node.sender.queue ? "queued" : "overflow";
    return { time: arrival.time, what: "an arrival", expected, found: arrival.outcome };
  },
);

export const addressees = checksOf<Turn>(
  // Aggregates from a queue go where their oldest frame does.
  ({ turns, node }) =>
    turns.filter(({ previous, attempt }) => previous && attempt && !(aggregates(node) && node.sender.arrivalRate)),
  ({ previous, attempt }, { network, node }) => {
    const all = addresseesOf(network, node);
    const next = all[(all.indexOf(previous.first.to) + (previous.fate ? 1 : 0)) % all.length];
    return { time: attempt.first.start, what: "its addressee", expected: next?.id, found: attempt.first.to.id };
  },
);

export const periods: Check = ({ node }) => {
  const times = node.events.filter(({ event }) => event === "arrival" && node.sender.periodic).map(({ time }) => time);
  const what = "the time since its last arrival";
  return times
    .slice(1)
    .map((time, i) => ({ time, what, expected: 1 / node.sender.arrivalRate, found: time - times[i] }));
};

export const strayEvents = checksOf(
  ({ node }) => node.events.filter((event) => isDeparture(event) || event.event === "backoff"),
  ({ event, time }, { turns }) => ({
    time,
    what: "its event",
    expected: turns.some(
      ({ ready, previous }) => same(time, previous?.last.decided ?? 0) || (event === "backoff" && same(time, ready)),
    )
      ? event
      : undefined,
    found: event,
  }),
);

/** The requests of a node whose fades the trace gives, each with the one before it. */
export const fades = checksOf<[Frame, Frame]>(
  ({ node }) => {
    const faded = node.sent.filter(
      (frame) =>
        !isAnswer(frame) && frame.to.group === null && frame.power !== null && node.sender.fading.type !== "none",
    );
    return faded.slice(1).map((frame, i) => [faded[i], frame]);
  },
  ([earlier, frame], { network, node }) => {
    const lasts = network.scenario.coherenceTime ?? 0;
    const [what, found] = ["its fade", frame.power === earlier.power ? "kept" : "new"];
    const since = node.sent.find(({ power }) => power === earlier.power);
    const previous = node.sent.findLast(({ start, power }) => start < since.start && power !== null);
    // The earlier fade began between `previous` and `since`.
    const mustEnd = before(since.start + lasts, frame.start);
    const mustLast = previous && before(frame.start, previous.start + lasts);
    return { time: frame.start, what, expected: mustEnd ? "new" : mustLast ? "kept" : found, found };
  },
);

export const certainties = checksOf<Subframe>(
  ({ subframes }) => subframes.filter(isCertain),
  ({ time, chance, arrived, reception }) => ({
    time,
    what: `the arrival of a part of its ${reception.frame.type}`,
    expected: chance > 0.5,
    found: arrived,
  }),
);

export const contents = checksOf<Batch>(
  ({ batches }) => batches,
  ({ attempt: { first }, to, ready, data }) => {
    const fitting = ready.slice(0, first.mode.timings.length);
    return {
      time: first.start,
      what: "what its attempt carries",
      expected: `${fitting.length} for ${to.id}: ${fitting}`,
      found: `${first.frames} for ${first.to.id}: ${data?.sequences ?? fitting}`,
    };
  },
);

/** Which of the new subframes arrived is a draw, but one at least did. */
export const acknowledgements = checksOf<Batch>(
  ({ batches }) => batches.filter(({ answer }) => answer),
  ({ known, data: { sequences: sent }, answer: { start, sequences: found } }) => {
    const arrived = sent.filter((sequence) => found.includes(sequence));
    const all = [...new Set([...known, ...arrived])].sort((a, b) => a - b);
    const expected = sent.length === 1 || arrived.length === 0 ? sent : all;
    return { time: start, what: "what is acknowledged to it", expected: String(expected), found: String(found) };
  },
);

export const departures = checksOf<Batch>(
  ({ batches }) => batches,
  ({ attempt: { last, leaving } }, { node }) => ({
    time: last.decided,
    what: "the number of frames that leave",
    expected: leaving,
    found: node.events.find((event) => isDeparture(event) && same(event.time, last.decided))?.frames ?? 0,
  }),
);

export const rates = checksOf<Choice>(
  ({ choices }) => choices,
  ({ attempt: { first, last }, mode }) => ({
    time: first.start,
    what: "the rate that it announces and uses",
    expected: `${mode.dataRate} and ${mode.dataRate}`,
    found: `${first.mode.dataRate} and ${last.frame.mode.dataRate}`,
  }),
);
