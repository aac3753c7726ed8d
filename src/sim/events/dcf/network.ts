import { type DcfScenario, groupsOf } from "../../../model/dcf/scenario.js";
import type { Timing } from "../../../model/phy/timing.js";
import { fullestTiming } from "../../network/dcf-modes.js";
import { windowOver } from "../../network/fairness-window.js";
import type { Backlog, Cohort, TimedNetwork } from "../../network/network.js";
import type { Trace } from "../../network/trace.js";
import type { Streams } from "../../random/stream.js";
import type { Tally } from "../../tally.js";
import { Clock } from "../clock.js";
import type { Queues } from "../queues.js";
import { Flow } from "./flow.js";
import { type GroupCounts, GroupLedgers, jointTraffic } from "./ledgers.js";
import { GroupTrace } from "./recorder.js";
import { Topology } from "./topology.js";

/** The unit in which all groups count their delays, so that their histograms can be added. */
export function shortestFrame(scenario: DcfScenario): number {
  return Math.min(...groupsOf(scenario).flatMap(({ modes }) => modes.map(({ timings }) => timings[0].data)));
}

/** Longer than any NAV or wait that a frame can leave behind. */
function longestWaitAfter({ rts, cts, data, ack, eifs, timeout, sifs, propagation }: Timing): number {
  return rts + cts + data + ack + eifs + timeout + 3 * (sifs + propagation);
}

/** Nodes, and the flows of frames between them. */
export class DcfNetwork implements TimedNetwork<GroupCounts, Tally> {
  readonly ledger: GroupLedgers;
  readonly traffic: Backlog | null;
  private readonly clock: Clock;
  private readonly flows: readonly Flow[];
  private readonly nodes: Topology["nodes"];
  private readonly queues: Queues[];
  private readonly memory: number;
  private readonly slot: number;
  private readonly totals = { attempts: 0 };

  constructor(scenario: DcfScenario, streams: Streams, trace?: Trace) {
    const clock = new Clock(trace);
    const { nodes } = new Topology(scenario, clock, streams, trace);
    const { stations, fairnessWindow } = scenario;
    const jointWindow = windowOver(stations, fairnessWindow);
    const common = {
      scenario,
      clock,
      streams,
      totals: this.totals,
      frameTime: shortestFrame(scenario),
      jointWindow,
    };
    const flows = groupsOf(scenario).map((settings, group) => {
      const senders = nodes[group];
      const label = scenario.groups ? { group: settings.name } : {};
      const groupTrace = trace && new GroupTrace(trace, senders[0].number, label);
      const flow = new Flow(
        settings,
        senders[0].number,
        common,
        (station) => senders[station].frameQueued(),
        groupTrace,
      );
      for (const sender of senders) sender.start(flow, nodes[settings.to ?? nodes.length - 1]);
      return flow;
    });

    this.flows = flows;
    this.nodes = nodes;
    this.clock = clock;
    this.queues = flows.flatMap(({ queues }) => queues ?? []);
    this.memory = Math.max(
      ...groupsOf(scenario)
        .flatMap(({ modes }) => modes.map(fullestTiming))
        .map(longestWaitAfter),
    );
    this.slot = scenario.timing.slot;
    this.ledger = new GroupLedgers(flows, jointWindow);
    this.traffic = jointTraffic(this.queues.map(({ traffic }) => traffic));
  }

  get now(): number {
    return this.clock.now;
  }

  runTo(target: number): void {
    while (this.totals.attempts < target) this.step();
  }

  get elapsed(): number {
    return this.clock.elapsed;
  }

  runUntil(time: number): number {
    const { clock } = this;
    while (clock.first.time + clock.skipped < time) this.step();
    return time - clock.skipped;
  }

  cohorts(): Cohort[] {
    return this.flows.map((flow, group) => ({
      headArrivals: this.nodes[group]
        .filter(({ index }) => flow.hasFrame(index))
        .map(({ outbox }) => outbox.headArrival),
      departures: flow.ledger.departures,
      rule: flow.rule.view?.(),
    }));
  }

  counts(): GroupCounts {
    return this.ledger.attempts();
  }

  /** Lets the next event happen. Only a network with no saturated group can fall idle. */
  private step(): void {
    const { clock, queues } = this;
    if (queues.length === this.flows.length) clock.skipIdleTime(queues, this.memory, this.slot);
    clock.step();
    clock.checkPrecision();
  }
}
