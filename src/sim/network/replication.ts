import type { Streams } from "../random/stream.js";
import type { Simulator } from "../simulator.js";
import type { Tally } from "../tally.js";
import type { Network } from "./network.js";
import { Trace } from "./trace.js";
import { type WarmUp, warmUp } from "./warm-up.js";

/** One independent replication. It is measured between two fixed counts of samples, so that its two edges cancel. */
function replicate<Counts extends Record<string, number>, T>(
  network: Network<Counts, T>,
  needs: WarmUp,
  size: number,
): T & Counts {
  const { end, settled } = warmUp(network, needs.samples, size);
  network.ledger.restart(network.now);
  const before = network.counts();
  network.runTo(end + size);
  const measured = Object.entries(network.counts()).map(([name, count]) => [name, count - before[name]]);
  return { ...network.ledger.close(network.now, settled), ...(Object.fromEntries(measured) as Counts) };
}

/** Each batch is a replication of the network that `build` makes, whose clock has so many ticks in a unit of time. */
export function networkSimulator<Counts extends Record<string, number>, T extends Tally>(
  build: (streams: Streams, trace?: Trace) => Network<Counts, T>,
  needs: WarmUp,
  ticksPerUnit: number,
): Omit<Simulator<T & Counts>, "measure"> {
  return {
    warmUp: needs.samples + needs.departures,
    batch: (streams, size) => replicate(build(streams), needs, size),
    trace(streams, count) {
      const trace = new Trace(count, ticksPerUnit);
      const network = build(streams, trace);
      for (let target = 1; !trace.full; target++) network.runTo(target);
      return trace.finish();
    },
  };
}
