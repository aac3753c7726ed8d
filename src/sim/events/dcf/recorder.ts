import { type DcfScenario, nodeGroupsOf } from "../../../model/dcf/scenario.js";
import { RECEIVER, type Trace, type TraceEvent, type Tracer } from "../../network/trace.js";
import { UNDRAWN } from "../fades.js";
import type { Site } from "../medium.js";
import type { Frame } from "./frame.js";
import type { FrameErrors } from "./frame-errors.js";
import type { Node } from "./node.js";

/** Writes a group's events to the trace, under the numbers that its stations have in the whole network. */
export class GroupTrace implements Tracer {
  constructor(
    private readonly whole: Trace,
    private readonly firstStation: number,
    private readonly label: Pick<TraceEvent, "group">,
  ) {}

  get full(): boolean {
    return this.whole.full;
  }

  add(time: number, index: number, event: TraceEvent["event"], details: Partial<TraceEvent> = {}): void {
    this.whole.add(time, this.firstStation + index, event, { ...this.label, ...details });
  }
}

/** What met a frame at its addressee. */
interface Encounter {
  /** Taken as it arrives, since by its end the sender may have moved on. */
  readonly contents: Partial<TraceEvent>;
  /** Its faded power, where one was drawn. */
  power: number | null;
  /** Whether it met another frame, and whether one that could have been locked on to. */
  disturbed: boolean;
  contested: boolean;
}

/** Hears every frame, and writes it to the trace with its outcome at its addressee. */
export class Recorder implements Site<Frame> {
  private readonly onAir = new Map<Frame, Encounter>();

  constructor(
    private readonly scenario: DcfScenario,
    private readonly trace: Trace,
    private readonly errors: FrameErrors,
  ) {}

  arrive(frame: Frame): void {
    const encounter = { contents: contentsOf(frame), power: null, disturbed: false, contested: false };
    for (const [other, itsEncounter] of this.onAir) {
      meet(frame, other, encounter);
      meet(other, frame, itsEncounter);
    }
    this.onAir.set(frame, encounter);
  }

  sense(frame: Frame): void {
    const { destination } = frame;
    if (!frame.isRequest || destination.domain.air.powerOf(frame) === 0) return;
    const { fade } = destination.fadedAir.faded(frame);
    if (fade !== UNDRAWN) (this.onAir.get(frame) as Encounter).power = fade.power;
  }

  depart(frame: Frame): void {
    const { scenario, trace } = this;
    const { type, source, destination, start, duration } = frame;
    const encounter = this.onAir.get(frame) as Encounter;
    this.onAir.delete(frame);
    const group = scenario.groups ? nodeGroupsOf(scenario).at(source.group)?.name : undefined;
    trace.add(start, this.stationOf(source), "transmit", {
      ...(group !== undefined && { group }),
      frame: type,
      to: this.stationOf(destination),
      ...encounter.contents,
      power: encounter.power,
      outcome: this.outcomeOf(frame, encounter),
      end: trace.inUnits(start + duration),
    });
  }

  private stationOf({ group, number }: Node): number {
    return group < nodeGroupsOf(this.scenario).length ? number : RECEIVER;
  }

  private outcomeOf(frame: Frame, { disturbed, contested }: Encounter): TraceEvent["outcome"] {
    const { lastReceived, domain } = frame.destination;
    if (lastReceived === frame) return contested ? "capture" : "success";
    if (this.errors.destroyed(frame) || !domain.air.isDetectable(frame)) return "error";
    return disturbed ? "collision" : "error";
  }
}

/** The rate and the frames, where they can vary. */
function contentsOf({ type, source, destination, mode, dataFrames: frames, isRequest }: Frame): Partial<TraceEvent> {
  if (type === "cts") return {};
  const { flow, outbox } = isRequest ? source : destination;
  const numbered = isRequest ? outbox.batch.items.slice(0, frames) : outbox.acknowledged;
  return {
    ...(isRequest && flow.settings.modes.length > 1 && { rate: mode.dataRate }),
    ...(isRequest && flow.mostFrames > 1 && { frames }),
    ...(type !== "rts" && flow.mostFrames > 1 && { sequences: numbered.map(({ sequence }) => sequence) }),
  };
}

function meet({ destination }: Frame, other: Frame, encounter: Encounter): void {
  const { air } = destination.domain;
  const own = other.source === destination;
  encounter.disturbed ||= own || air.powerOf(other) > 0;
  encounter.contested ||= !own && air.isDetectable(other);
}
