import { type DcfScenario, groupsOf, hasOneReceiver, nodeGroupsOf } from "../../../model/dcf/scenario.js";
import { SENSING_TIME } from "../../../model/phy/timing.js";
import type { Trace } from "../../network/trace.js";
import type { Streams } from "../../random/stream.js";
import type { Clock } from "../clock.js";
import { ORDER } from "../event-queue.js";
import { Medium, type Site } from "../medium.js";
import { ContentionDomain } from "./contention-domain.js";
import { Decoder } from "./decoder.js";
import { Fading } from "./faded-interference.js";
import type { Frame } from "./frame.js";
import { FrameErrors } from "./frame-errors.js";
import { type Hearing, hearingOf, meanPowersSuffice } from "./links.js";
import { Node, type Surroundings } from "./node.js";
import { Recorder } from "./recorder.js";

/** The nodes of a network, wired to the medium by who hears whom. */
export class Topology implements Surroundings {
  readonly medium: Medium<Frame>;
  readonly fading: Fading;
  /** By group, as in `nodeGroupsOf`. The one receiver, if there is one, is the last group. */
  readonly nodes: readonly (readonly Node[])[];
  private readonly hearings: readonly Hearing[];
  private readonly recorders: readonly Recorder[];
  /** By the groups of a frame's source and destination. */
  private readonly audiences: Site<Frame>[][][];

  constructor(
    scenario: DcfScenario,
    readonly clock: Clock,
    streams: Streams,
    trace?: Trace,
  ) {
    const { edca, eifsAfterCollision } = scenario;
    const oneReceiver = hasOneReceiver(scenario);
    const sizes = [...nodeGroupsOf(scenario).map(({ stations }) => stations), ...(oneReceiver ? [1] : [])];
    const fades = !meanPowersSuffice(scenario);
    const errors = new FrameErrors(streams());
    const decoder = scenario.coded && new Decoder(scenario.coded, streams());
    // Whether sensing sees the air just after its instant, or just before (rule 12).
    this.medium = new Medium(clock, SENSING_TIME, oneReceiver ? ORDER.last : ORDER.first);
    this.fading = new Fading(scenario, clock, streams);
    this.hearings = sizes.map((_, group) => hearingOf(scenario, group));
    this.recorders = trace ? [new Recorder(scenario, trace, errors)] : [];
    this.audiences = sizes.map(() => []);
    let number = 0;
    this.nodes = sizes.map((stations, group) => {
      const { timing } = groupsOf(scenario).at(group) ?? scenario;
      const rules = { stations, timing, edca, eifsAfterCollision, fades, decoder };
      const domain = new ContentionDomain(clock, errors, this.hearings[group], rules);
      return Array.from({ length: stations }, (_, index) => new Node(number++, group, index, domain, this));
    });
  }

  audienceOf({ source, destination }: Frame): readonly Site<Frame>[] {
    const audiences = this.audiences[source.group];
    audiences[destination.group] ??= this.findAudience(source.group, destination.group);
    return audiences[destination.group];
  }

  /** The addressee's group comes first, and the recorder last, when the frame's fate is known. */
  private findAudience(source: number, destination: number): Site<Frame>[] {
    const others = [...this.nodes.keys()].filter((group) => group !== destination);
    const hearers = [destination, ...others].filter((group) => this.hearings[group].powers[source] > 0);
    return [...hearers.map((group) => this.nodes[group][0].domain), ...this.recorders];
  }
}
