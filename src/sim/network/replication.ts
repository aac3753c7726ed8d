import type { FrameTally } from "./ledger.js";
import type { Network } from "./network.js";
import type { Trace, TraceEvent } from "./trace.js";
import { type WarmUp, warmUp } from "./warm-up.js";

/** One independent replication. It is measured between two fixed counts of samples, so that its two edges cancel. */
export function replicate<Counts extends Record<string, number>>(
  network: Network<Counts>,
  needs: WarmUp,
  size: number,
): FrameTally & Counts {
  const { end, settled } = warmUp(network, needs.samples, size);
  network.ledger.restart(network.now);
  const before = network.counts();
  network.runTo(end + size);
  const measured = Object.entries(network.counts()).map(([name, count]) => [name, count - before[name]]);
  return { ...network.ledger.close(network.now, settled), ...(Object.fromEntries(measured) as Counts) };
}

/** The events of a network that writes to `trace`, from its start until the trace is full. */
export function traceOf(network: Network<unknown>, trace: Trace): TraceEvent[] {
  for (let target = 1; !trace.full; target++) network.runTo(target);
  return trace.finish();
}
