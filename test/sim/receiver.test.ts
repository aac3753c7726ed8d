import { describe, expect, test } from "vitest";
import { NOBODY, receiverFor } from "../../src/sim/channel/receiver.js";
import { streamsFor } from "../../src/sim/random/stream.js";
import { pointOf } from "../data.js";
import { expectToCover, metricsOf, simulate } from "../simulation.js";

function receiverOf(settings: object, listener?: (index: number, power: number) => void) {
  const { scenario } = pointOf({ kind: "csma", load: 1, ...settings });
  return receiverFor(streamsFor("receiver"), (scenario as { channel: never }).channel, listener);
}

describe.each(["strongest", "first"])("capture: %s", (capture) => {
  test.each([2, 3, 16, 17])("decides collisions of %d packets alike in bulk and one by one", (count) => {
    const settings = { capture, threshold: 1 / count, fading: "weibull(alpha=1)" };
    const single = receiverOf(settings);
    const survivors = Array.from({ length: 3000 }, () => single.survivor(count, 0, null));
    expect(receiverOf(settings).survivors(count, 3000)).toBe(survivors.filter((index) => index !== NOBODY).length);
  });

  test("takes its packet exactly when that beats the sum of the others", () => {
    const powers: number[] = [];
    const receiver = receiverOf({ capture, threshold: 0.9 }, (index, power) => {
      powers[index] = power;
    });
    for (let trial = 0; trial < 1000; trial++) {
      const survivor = receiver.survivor(3, 1, Float64Array.of(1, 2, 0.5));
      const wanted = capture === "first" ? 1 : powers.indexOf(Math.max(...powers));
      const others = powers[0] + powers[1] + powers[2] - powers[wanted];
      expect(survivor).toBe(powers[wanted] > 0.9 * others ? wanted : NOBODY);
    }
  });
});

test("packets of equal power have equal chances", () => {
  const [receiver, wins] = [receiverOf({ fading: "none", threshold: 0.1 }), [0, 0, 0]];
  for (let trial = 0; trial < 9000; trial++) wins[receiver.survivor(3, 0, null)]++;
  for (const count of wins) expect(Math.abs(count - 3000)).toBeLessThan(200);
});

// Under Rayleigh fading a signal of mean power s survives interferers of mean powers m with chance Π 1/(1 + z·m/s).
test.each([
  ["three interferers", { interferers: 3, threshold: 0.5 }, 1.5 ** -3],
  ["forty interferers", { interferers: 40, threshold: 0.02 }, 1.02 ** -40],
  ["a mean SIR", { interferers: 3, threshold: 4, meanSir: "10 dB", interferer: "rayleigh(omega=7)" }, 1.4 ** -3],
  ["a normalized threshold", { interferers: 4, threshold: 2, thresholdMode: "normalized" }, 1.5 ** -4],
  ["Nakagami interferers", { interferers: 2, threshold: 0.6, interferer: "nakagami(m=3)" }, 1.2 ** -6],
  ["coherent addition", { interferers: 4, threshold: 0.5, addition: "coherent" }, 1 / 3],
  ["one interferer in a cell", { threshold: 4, placement: "cell" }, 1 / 3],
  ["two in a cell", { interferers: 2, threshold: 4, placement: "cell" }, 0.174162794],
  ["five in a cell", { interferers: 5, threshold: 4, placement: "cell" }, 0.066952289],
])("Rayleigh outage with %s", async (_, settings, survival) => {
  const { outage } = await simulate({ kind: "outage", samples: 5e5, ...settings });
  expectToCover(outage, 1 - survival, 0.01);
});

const CHANNELS = [
  { fading: "hoyt(eta=0.2)", addition: "coherent", capture: "first" },
  { fading: "hoyt(eta=0.2)", addition: "coherent", capture: "first", placement: "cell" },
  { fading: "kappa-mu(kappa=2, mu=1.5)", placement: "cell", pathLossExponent: 2.7 },
  { fading: "rice(kappa=3)", interferer: "alpha-mu(alpha=1.5, mu=0.8, rhat=2)", meanSir: "8 dB" },
  { fading: "rayleigh * lognormal(sigma=6)", thresholdMode: "normalized" },
];

describe.each([
  { kind: "outage", interferers: 3, threshold: 0.5 },
  { kind: "csma", load: 10, propagation: 0.1, threshold: 2 },
  { kind: "dcf", mac: "slotted", stages: 0, window: 8, stations: 5, threshold: 2 },
])("$kind agrees with its exact formula", (protocol) => {
  test.each(CHANNELS)("%j", async ({ capture, ...channel }) => {
    const rule = protocol.kind === "outage" || !capture ? {} : { capture };
    const [first] = Object.values(await metricsOf({ ...protocol, ...channel, ...rule, samples: 3e5 }));
    expect(first.verdict).toBe("agree");
    expect(first.detectableError).toBeLessThan(0.04);
  });
});
