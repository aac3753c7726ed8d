// Prints format-1/identities.jsonl: random experiments, each with the key that the first release gave its point.
// Usage, under Node 20: node make_identities.mjs CHECKOUT, where CHECKOUT holds a build of commit 144ecd9.
import { pathToFileURL } from "node:url";
import seedrandom from "seedrandom";

const load = (path) => import(pathToFileURL(`${process.argv[2]}/dist/${path}`));
const [{ Job }, { prepareStudy }] = await Promise.all([load("run/job.js"), load("run/study.js")]);
const random = seedrandom("identities");
const pick = (...values) => values[Math.floor(random() * values.length)];
const maybe = (...values) => (random() < 0.4 ? pick(...values) : undefined);
const decibels = () => `${pick(-40, -34, -13, -8, 25, 29, 35, 6, 2.5)} dB`;

const law = () =>
  pick("rayleigh", "none", "nakagami(m=2.5)", `rice(kappa=${decibels()})`, "hoyt(eta=0.3)", "weibull(alpha=3)",
    `kappa-mu(kappa=2, mu=1.5, omega=${decibels()})`, "eta-mu(eta=3, mu=0.7)", "alpha-mu(alpha=1.5, mu=2)",
    "alpha-mu(alpha=3, mu=1, omega=2)", "lognormal(sigma=4)");
const expression = () =>
  pick(law(), law(), `${law()} * ${law()}`, `${law()} / (${law()} + ${law()})`, `sum(power(${law()}), 3)`);
const channel = () => ({
  fading: maybe(expression()), interferer: pick(undefined, undefined, maybe(law())), threshold: maybe(decibels(), 3),
  thresholdMode: pick(undefined, maybe("normalized")), meanSir: pick(undefined, maybe(decibels())),
  addition: pick(undefined, maybe("coherent")), placement: pick(undefined, maybe("cell")), pathLossExponent: maybe(3),
});
const dcf = () => ({
  ...channel(), capture: maybe("none", "first"), mac: maybe("slotted"), payloadBytes: maybe(100, 1500),
  ...pick({}, { phy: "802.11a", dataRate: pick(9, 18, 54) }, { dataRate: pick(2, 5.5, 11) }, { phy: "leonardo-2013" },
    { phy: "bianchi-2000" }),
  ...pick({}, { stations: 3 }, { distances: [1, 2.5] }), window: maybe(8), stages: maybe(0, 2),
  maxAttempts: maybe(1, 7, "unlimited"), access: maybe("rts-cts"), afterCollision: maybe("eifs"),
  arrivalRate: maybe(35.5), queue: maybe(5), errorRate: maybe(0.3), propagation: maybe("0.7 us", "1%"),
});
const KINDS = {
  distribution: () => ({ variable: expression(), at: pick(0.5, 2) }),
  outage: () => ({ ...channel(), interferers: maybe(4), method: maybe("importance") }),
  csma: () => ({ ...channel(), capture: maybe("none", "first"), propagation: maybe(0.3),
    ...pick({ load: 2.5 }, { stations: 4, arrivalRate: 0.1, retryDelay: maybe(3), queue: maybe(7) }) }),
  dcf,
  "spectrum-sharing": () => ({ fading: maybe(law()), interferer: maybe(law()), peakLimit: maybe(decibels()),
    averageLimit: maybe(decibels()), rate: maybe(2) }),
};

for (let rows = 0; rows < Number(process.argv[3] ?? 200); ) {
  const kind = pick(...Object.keys(KINDS), "dcf", "dcf");
  const experiment = JSON.parse(JSON.stringify({ kind, seed: maybe(7), ...KINDS[kind]() }));
  try {
    const { points, described } = prepareStudy(experiment);
    const { key, limit, firstStage } = new Job(points[0]);
    console.log(JSON.stringify({ experiment, described, key, limit, firstStage }));
    rows++;
  } catch (error) {
    // Some combinations of keys are refused.
    if (error.name !== "InputError") throw error;
  }
}
