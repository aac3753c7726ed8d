// Aggregates, and coded reception with rate control, in delivered frames.
import { run } from "../../dist/index.js";
import { findNs3 } from "../peers.js";
import { race } from "../race.js";

const CELL = { kind: "dcf", stations: 10, capture: "strongest", threshold: "4 dB", fading: "none" };
const ATTEMPTS = 2e6;
/** ns-3 is timed from its start, so its frames are counted from then too. */
const NS3_RUN = ["--batches=1", "--warmup=0.01"];

/** Each has the frames that a successful attempt delivers, and the same network for ns-3. */
const RACES = {
  "Frames, 802.11ax, 10 stations, aggregates of 64": {
    experiment: {
      ...CELL,
      phy: "802.11ax",
      mcs: 11,
      bandwidth: 80,
      streams: 1,
      guardInterval: 800,
      aggregation: 64,
      payloadBytes: 1500,
    },
    frames: 64,
    options: [
      "--standard=ax",
      "--groups=all:10:0:1500:1",
      "--mcs=11",
      "--bandwidth=80",
      "--aggregation=64",
      "--seconds=2",
    ],
  },
  "Frames, coded 802.11a, 10 stations, ARF": {
    experiment: { ...CELL, phy: "802.11a", reception: "coded", snr: "35 dB", rateControl: "arf", payloadBytes: 1020 },
    frames: 1,
    options: [
      "--standard=a",
      "--groups=all:10:6:1020:1",
      "--coded=1",
      "--snrDb=35",
      "--rateControl=arf",
      "--seconds=20",
    ],
  },
};

/** In CPU time, as for ns-3. The frames of the pilot and of the warm-ups are not counted, but their time is. */
async function ourRate({ experiment, frames }) {
  const start = process.cpuUsage();
  const { points } = await run({ ...experiment, samples: ATTEMPTS }, { workers: 1, only: "simulation" });
  const { user, system } = process.cpuUsage(start);
  const { failureProbability, throughputMbps } = points[0].metrics;
  const delivered = ATTEMPTS * frames * (1 - failureProbability.simulated);
  return { rate: (1e6 * delivered) / (user + system), check: throughputMbps.simulated };
}

function theirRate(ns3, { options }) {
  const { cpuSeconds, groups } = ns3.run(...options, ...NS3_RUN);
  const [{ acked, throughputMbps }] = groups.all;
  return { rate: acked / cpuSeconds, check: throughputMbps };
}

export default async function phy() {
  const ns3 = findNs3("../test/data/generators/phy.cc");
  for (const [label, entry] of Object.entries(RACES))
    await race(
      label,
      () => ourRate(entry),
      ns3?.name,
      () => theirRate(ns3, entry),
      0.05,
    );
}
