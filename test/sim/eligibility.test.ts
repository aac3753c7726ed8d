import { afterAll, beforeAll, expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { prepareStudy } from "../../src/run/study.js";
import { whyNoImportance } from "../../src/sim/importance/eligibility.js";
import { lognormal } from "../../src/sim/laws/lognormal.js";
import { metricsOf } from "../simulation.js";

// Every built-in law can be tilted, so one is made to decline.
const { tilted } = lognormal;
beforeAll(() => {
  lognormal.tilted = undefined;
});
afterAll(() => {
  lognormal.tilted = tilted;
});

const whyNot = (experiment) => whyNoImportance(prepareStudy(experiment).points[0].scenario);

test.each([
  { kind: "link", gain: "sum(power(rayleigh * lognormal(4)), 2)", snr: 1 },
  { kind: "outage", fading: "lognormal(4)" },
  { kind: "outage", interferer: "0.1 * lognormal(4)" },
])("a law that declines importance sampling is refused in %j, and runs plainly", async (experiment) => {
  expect(whyNot(experiment)).toBe("the law lognormal has no importance sampling");
  const weighted = metricsOf({ ...experiment, method: "importance" });
  await expect(weighted).rejects.toThrow(InputError);
  await expect(weighted).rejects.toThrow("method: the law lognormal has no importance sampling; use method: plain");
  expect((await metricsOf({ ...experiment, threshold: 1e-9, samples: 1e4 })).outage.simulated).toBe(0);
  expect((await metricsOf({ ...experiment, samples: 5000 })).outage.verdict).toBe("agree");
});

test("importance sampling serves constants beside laws, and a steady link, but no steady outage", () => {
  expect(whyNot({ kind: "outage", fading: "2 * rayleigh" })).toBeUndefined();
  expect(whyNot({ kind: "link", fading: "none", snr: 1 })).toBeUndefined();
  expect(() => whyNot({ kind: "outage", fading: "none", method: "importance" })).toThrow("nothing fades");
});
