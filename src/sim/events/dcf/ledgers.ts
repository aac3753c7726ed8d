import { sum } from "simple-statistics";
import type { FairnessWindow } from "../../network/fairness-window.js";
import type { FrameTally } from "../../network/ledger.js";
import type { Backlog, FrameStats } from "../../network/network.js";
import type { Traffic } from "../../network/traffic.js";
import type { Tally } from "../../tally.js";
import type { AttemptTally } from "./attempts.js";
import type { Flow } from "./flow.js";

export type GroupTally = FrameTally & AttemptTally;
/** The running counts of each group's attempts, under the names that `joined` gives them. */
export type GroupCounts = Record<string, number>;

/** A tally is flat, so a group's fields get its index in front: "1/delivered". */
function joined<Field>(tallies: readonly Readonly<Record<string, Field>>[]): Record<string, Field> {
  const fields = tallies.flatMap((tally, group) =>
    Object.entries(tally).map(([name, field]) => [`${group}/${name}`, field]),
  );
  return Object.fromEntries(fields);
}

/** One group's part of a network's tally. */
export function partOf(tally: Tally, group: number): GroupTally {
  const prefix = `${group}/`;
  const fields = Object.entries(tally).filter(([name]) => name.startsWith(prefix));
  return Object.fromEntries(fields.map(([name, field]) => [name.slice(prefix.length), field])) as GroupTally;
}

/** The ledgers of all groups, kept as one. */
export class GroupLedgers implements FrameStats<Tally> {
  constructor(
    private readonly groups: readonly Flow[],
    private readonly jointWindow: FairnessWindow | null,
  ) {}

  get filling(): boolean {
    return this.groups.some(({ ledger, attempts }) => ledger.filling || attempts.climbing);
  }

  attempts(): GroupCounts {
    return joined(this.groups.map(({ attempts }) => attempts.counts()));
  }

  restart(now: number): void {
    for (const { ledger, attempts } of this.groups) {
      ledger.restart(now);
      attempts.restart();
    }
    this.jointWindow?.restart();
  }

  /** One group that has not settled also spoils the delays of the whole network, so `premature` counts the others' frames. */
  close(now: number, settled: readonly boolean[]): Tally {
    const ofOthers = settled.includes(false) ? this.groups.filter((_, index) => settled[index]) : [];
    const premature = sum(ofOthers.map(({ ledger }) => ledger.departures));
    return {
      ...joined(
        this.groups.map(({ ledger, attempts }, index) => ({
          ...ledger.close(now, [settled[index]]),
          ...attempts.close(),
        })),
      ),
      premature,
      ...this.jointWindow?.close(),
    };
  }
}

/** The queues of several groups as the warm-up sees them. Taking all to be as long as the longest can only lengthen it. */
export function jointTraffic(parts: readonly Traffic[]): Backlog | null {
  if (parts.length === 0) return null;
  return {
    load: {
      stations: sum(parts.map(({ load }) => load.stations)),
      queue: Math.max(...parts.map(({ load }) => load.queue)),
    },
    get backlog() {
      return sum(parts.map(({ backlog }) => backlog));
    },
    get peakBacklog() {
      return sum(parts.map(({ peakBacklog }) => peakBacklog));
    },
  };
}
