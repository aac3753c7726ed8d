// Long simulations of networks whose formulas are approximate. Run it after `npm run build`.
import { run } from "../../../dist/index.js";

const groups = [{ name: "a", stations: 2 }, { name: "b", stations: 3, dataRate: 11, aifsn: 4, distance: 1.3 }];
const EXPERIMENTS = [
  { kind: "dcf" },
  { kind: "dcf", stations: 3, window: 16, dataRate: 11, payloadBytes: 100, capture: "none", errorRate: 0.3, maxAttempts: 3 },
  { kind: "dcf", phy: "802.11a", dataRate: 54, access: "rts-cts", errorRate: 0.2, capture: "first", afterCollision: "eifs" },
  { kind: "dcf", mac: "slotted", stations: 20, maxAttempts: 4 },
  { kind: "dcf", phy: "leonardo-2013", stations: 4, arrivalRate: 20, queue: 2 },
  { kind: "dcf", stations: 4, arrivalRate: 15, queue: 2 },
  { kind: "dcf", stations: 8, arrivalRate: 5, queue: 20 },
  { kind: "dcf", stations: 8, arrivalRate: 30, queue: 5 },
  { kind: "dcf", stations: 1, arrivalRate: 300, queue: 5, dataRate: 11, errorRate: 0.2 },
  { kind: "dcf", groups, snr: 100 },
  { kind: "dcf", stations: 5, counting: "edca", snr: 20, access: "rts-cts" },
  { kind: "csma", stations: 4, arrivalRate: 0.15, queue: 2, retryDelay: 3, propagation: 0.1 },
  { kind: "csma", stations: 12, arrivalRate: 0.03, queue: 10, propagation: 0.2, capture: "none" },
];

const valuesOf = (metrics, prefix = "") =>
  Object.entries(metrics)
    .filter(([, { simulated, low, high }]) => high - low < 0.05 * simulated)
    .map(([name, { simulated }]) => [prefix + name, Number(simulated.toPrecision(5))]);

for (const experiment of EXPERIMENTS) {
  const [point] = (await run({ ...experiment, samples: 3e6 }, { only: "simulation" })).points;
  const ofGroups = Object.entries(point.groups ?? {}).flatMap(([name, metrics]) => valuesOf(metrics, `${name}.`));
  console.log(JSON.stringify({ experiment, simulated: Object.fromEntries([...valuesOf(point.metrics), ...ofGroups]) }));
}
