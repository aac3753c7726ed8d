// Prints the results of a spread of small experiments, by which a mutant that matters is told from one that does not.
import { run } from "../../dist/index.js";

const groups = [
  { name: "a", stations: 2 },
  { name: "b", stations: 3, dataRate: 11, aifsn: 4, distance: 1.3 },
];
const EXPERIMENTS = [
  { kind: "distribution", variable: "ftr(kappa=3, delta=0.5, m=2) * lognormal(sigma=3)", at: 1 },
  {
    kind: "distribution",
    variable: "kappa-mu-shadowed(kappa=2, mu=0.7, m=2) + best(eta-mu(eta=0.3, mu=0.4), 3, 2)",
    at: 2,
  },
  { kind: "outage", fading: "kappa-mu(kappa=2, mu=0.4)", interferer: "alpha-mu(alpha=3, mu=2)", snr: 30 },
  { kind: "outage", fading: "rice(3)", method: "importance", threshold: 1e-5 },
  { kind: "outage", fading: "hoyt(0.3)", addition: "coherent", interferers: 2, placement: "cell" },
  { kind: "spectrum-sharing", fading: "nakagami(5)" },
  { kind: "link", snr: 10, modulation: "16-qam" },
  { kind: "link", snr: 10, modulation: "8-psk" },
  { kind: "link", snr: 1e3, modulation: "dpsk", method: "importance", gain: "best(power(rayleigh), 2)" },
  { kind: "csma", load: 5, propagation: 0.2 },
  { kind: "csma", load: 1, protocol: "1-persistent", capture: "none", propagation: 0.1 },
  { kind: "csma", load: 2, protocol: "aloha", slotted: true, snr: 20 },
  { kind: "csma", stations: 4, arrivalRate: 0.15, queue: 2, retryDelay: 3, propagation: 0.1 },
  { kind: "dcf" },
  {
    kind: "dcf",
    phy: "802.11a",
    dataRate: 54,
    access: "rts-cts",
    errorRate: 0.2,
    capture: "first",
    afterCollision: "eifs",
  },
  { kind: "dcf", phy: "leonardo-2013", stations: 4, arrivalRate: 20, queue: 2 },
  { kind: "dcf", phy: "leonardo-2013", model: "published" },
  { kind: "dcf", stations: 4, arrivalRate: 15, queue: 2 },
  { kind: "dcf", groups, snr: 100 },
  { kind: "dcf", groups, hidden: [["a", "b"]], access: "rts-cts" },
];

const results = [];
for (const experiment of EXPERIMENTS) {
  const [point] = (await run({ ...experiment, samples: 1e4 }, { workers: 1, only: process.argv[2] })).points;
  results.push(...[point.metrics, ...Object.values(point.groups ?? {})].flatMap(Object.values));
}
console.log(JSON.stringify(results));
