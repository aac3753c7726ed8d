import { describe, expect, test } from "vitest";
import { VariableDistribution } from "../../src/analytic/expression/distribution.js";
import { type FitOptions, type FitWarning, fit } from "../../src/fit/fit.js";
import { localMeans } from "../../src/fit/readings/local-mean.js";
import { InputError } from "../../src/model/errors.js";
import { parseExpression } from "../../src/model/expression/parse.js";
import { envelopes, fitOne, inDecibels, inWholeDecibels, measurementOf, slowRice, walkingAway } from "./readings.js";

const ENVELOPE: FitOptions = { unit: "envelope" };
const DBM: FitOptions = { unit: "dbm" };
/** How often a check of a p-value may fail with correct code. */
const FALSE_ALARM = 1e-4;

function codes({ warnings }: { warnings: FitWarning[] }): string[] {
  return warnings.map(({ code }) => code);
}

function meanPowerOf(expression: string): number {
  return new VariableDistribution(parseExpression(expression)).moment(2);
}

describe("powers near 1e-10 W", () => {
  const envelope = envelopes("kappa-mu(kappa=3, mu=0.6)", 20_000);
  const powers = envelope.map((value) => 1e-10 * value * value);
  const result = fit(powers, { unit: "power" });

  test("rank their own family first, and reject Rayleigh", () => {
    const aics = result.fits.map(({ aic }) => aic);
    expect(aics).toEqual(aics.toSorted((a, b) => a - b));
    expect(result.fits).toHaveLength(12);
    expect(result.fits[0]).toMatchObject({ family: "kappa-mu", warnings: [] });
    expect(result.fits[0].goodnessOfFit.pValue).toBeGreaterThan(FALSE_ALARM);
    expect(result.fits.find(({ family }) => family === "rayleigh")?.goodnessOfFit.verdict).toBe("rejected");
    expect(result.rounding).toBeNull();
    expect(codes(result)).not.toContain("correlated");
  });

  test("give expressions that parse, with the measured mean power and with 1", () => {
    for (const { family, expression, normalizedExpression, params } of result.fits) {
      expect(meanPowerOf(expression) / params.omega).toBeCloseTo(1, 4);
      // The scale of a log-normal law is a printed factor.
      expect(meanPowerOf(normalizedExpression)).toBeCloseTo(1, family === "lognormal" ? 4 : 9);
    }
  });

  test("fit as their envelopes near 1 and their levels in dBm do", () => {
    const [best] = result.fits;
    const levels = inDecibels(envelope).map((level) => level - 70);
    for (const [readings, options, scale] of [[envelope, ENVELOPE, 1e10] as const, [levels, DBM, 1e3] as const]) {
      const other = fitOne("kappa-mu", readings, options);
      expect(other.params.kappa).toBeCloseTo(best.params.kappa, 5);
      expect(other.params.omega / best.params.omega / scale).toBeCloseTo(1, 6);
      expect(other.aic).toBeCloseTo(best.aic, 5);
    }
  });
});

describe("no model fits", () => {
  const modes = (count: number, modeOf: (index: number) => number): Float64Array =>
    inWholeDecibels(envelopes("rice(kappa=100)", count)).map((level, i) => level + [-70, -76, -89][modeOf(i)]);

  test("three channels that take turns", () => {
    const result = fit(
      modes(3000, (i) => i % 3),
      DBM,
    );
    expect(codes(result)).toEqual(["no-fit"]);
    expect(result.fits.map(({ goodnessOfFit }) => goodnessOfFit.verdict)).toEqual(Array(12).fill("rejected"));
  });

  test("three channels one after another, which are too correlated to test", () => {
    const result = fit(
      modes(3000, (i) => Math.floor(i / 1000)),
      DBM,
    );
    expect(codes(result)).toEqual(["no-fit", "untested", "correlated", "few-readings"]);
  });

  test("when one stray reading drags the estimates away", () => {
    const readings = [...inWholeDecibels(envelopes("rice(kappa=3, omega=1e-7)", 2000)), -12];
    expect(fitOne("rice", readings, DBM).goodnessOfFit.verdict).toBe("rejected");
  });
});

test("near-constant readings stay finite, and are said to settle little", () => {
  const result = fit([28, 29, 30, 31, 32], ENVELOPE);
  for (const { params, intervals, aic, expression } of result.fits) {
    expect(aic).toBeLessThan(Infinity);
    expect(meanPowerOf(expression) / 902).toBeCloseTo(1, 1);
    for (const [name, value] of Object.entries(params)) {
      expect(intervals[name].low <= value && value <= intervals[name].high && intervals[name].high < Infinity).toBe(
        true,
      );
    }
  }
  expect(codes(result)).toEqual(["untested", "few-readings"]);
  expect(result.fits.filter((fitted) => fitted.family.endsWith("-mu")).map(codes)).toEqual(
    Array(3).fill(expect.arrayContaining(["unidentified"])),
  );
});

test("a family that cannot follow the readings stops on its boundary, and says so", () => {
  const rice = fitOne("rice", envelopes("nakagami(m=0.6)", 2000), ENVELOPE);
  const hoyt = fitOne("hoyt", envelopes("nakagami(m=2)", 2000), ENVELOPE);
  expect([rice.params.kappa, hoyt.params.eta]).toEqual([0, 1]);
  expect([codes(rice), codes(hoyt)]).toEqual([["boundary"], ["boundary"]]);
});

test("η is given as at most 1", () => {
  expect(fitOne("hoyt", envelopes("hoyt(eta=5)", 20_000), ENVELOPE).params.eta).toBeCloseTo(0.2, 1);
});

test.each([0, 0.9, 0.99])("Rayleigh powers with memory %d have the correlation time (1 + ρ)/(1 − ρ)", (memory) => {
  const rho = memory * memory;
  const { correlationTime } = measurementOf(slowRice(0, memory, 100_000, 1), ENVELOPE);
  expect(Math.abs(Math.log((correlationTime * (1 - rho)) / (1 + rho)))).toBeLessThan(0.4);
});

describe("a window", () => {
  test("removes path loss that would otherwise hide the line of sight", () => {
    const readings = walkingAway(envelopes("rice(kappa=5)", 20_000));
    expect(fitOne("rice", readings, ENVELOPE).params.kappa).toBe(0);
    expect(fitOne("rice", readings, { ...ENVELOPE, window: 100 }).params.kappa).toBeCloseTo(5, 0);
  });

  test("of 20 readings moves Nakagami's m by far less than 1/20", () => {
    const { m } = fitOne("nakagami", envelopes("nakagami(m=2)", 200_000), { ...ENVELOPE, window: 20 }).params;
    expect(Math.abs(m / 2 - 1)).toBeLessThan(0.0125);
  });

  test("leaves whole-dB readings testable when the local mean hardly moves", () => {
    const levels = inWholeDecibels(envelopes("rice(kappa=30)", 50_000));
    expect(fitOne("rice", levels, { ...DBM, window: 200 }).goodnessOfFit.pValue).toBeGreaterThan(FALSE_ALARM);
  });

  test("that holds few independent readings draws a warning, as do levels without their minus sign", () => {
    const levels = inWholeDecibels(slowRice(3, 0.9, 3000, 1)).map((level) => 70 - level);
    expect(codes(fit(levels, { ...DBM, window: 30 }))).toEqual(expect.arrayContaining(["short-window", "unit"]));
  });

  test("stops at the ends, and forgets a strong reading entirely", () => {
    const means = localMeans(Float64Array.of(1e30, 2, 4, 6, 8, 10), 3);
    expect([...means.subarray(2)]).toEqual([10 / 2.5, 15 / 2.5, 20 / 2.5, 19 / 2.5]);
  });
});

test.each<[number[], FitOptions["unit"], object | null]>([
  [[-70, -68, -65, -60, -58], "dbm", { step: 1, scale: "dB" }],
  [[-70.25, -68.75, -69.25, -60.25, -58.75], "dbm", { step: 0.5, scale: "dB" }],
  [[1e-10, 1.259e-10, 1.995e-10, 7.943e-11, 3.162e-10], "power", { step: expect.closeTo(1, 3), scale: "dB" }],
  [[0.3, 0.5, 0.6, 1.1, 0], "envelope", { step: 0.1, scale: "linear" }],
  [[0.3183, 0.5772, Math.LN2, Math.SQRT2, Math.E], "envelope", null],
])("the grid of %j is found", (readings, unit, rounding) => {
  expect(measurementOf(readings, { unit }).rounding).toEqual(rounding);
});

test.each<[unknown, unknown, RegExp]>([
  [[1, 2, 3, 4, 5], undefined, /unit must be one of.*never guessed/],
  [[1, 2, 3, 4, 5], { unit: "power", windw: 10 }, /no option "windw"/],
  [[-70, -71, -75, -68, -69], { unit: "power" }, /reading 1 is -70.*use the unit dbm/],
  [[1e-10, 2e-10, 3e-10, 4e-10, 5e-10], DBM, /use the unit power or envelope/],
  [[1000, 2000, 3000, 4000, 5000], DBM, /no level in dBm/],
  [[1, 2, Number.NaN, 4, 5], ENVELOPE, /reading 3 is NaN/],
  [[1, 2, "3", 4, 5], ENVELOPE, /reading 3 is "3"/],
  ["12345", ENVELOPE, /must be an array/],
  [[0, Math.E, Math.PI, Math.LN2, 1], ENVELOPE, /reading 1 is 0/],
  [[1, 2, 3, 4], ENVELOPE, /too few/],
  [Array(50).fill(-70), DBM, /constant at -70/],
  [[-70, -71, -70, -70, -71], DBM, /only the values -70 and -71/],
  [[1e200, 2e200, 3e200, 4e200, 5e200], ENVELOPE, /mean power is about 1e401/],
  [[1, 2, 3, 4, 5], { ...ENVELOPE, window: 2.5 }, /window must be a whole number/],
  [[1, 2, 3, 4, 5], { ...ENVELOPE, window: 10 }, /longer than the 5 readings/],
])("%j with %j is refused", (readings, options, cause) => {
  const attempt = (): unknown => fit(readings as number[], options as FitOptions);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(cause);
});

test("a million readings pin η-μ down", () => {
  const readings = envelopes("eta-mu(eta=0.3, mu=1)", 1e6);
  const [best] = fit(readings, ENVELOPE).fits;
  expect(best).toMatchObject({ family: "eta-mu", params: { eta: expect.closeTo(0.3, 1), mu: expect.closeTo(1, 1) } });
});
