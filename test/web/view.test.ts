import { expect, test } from "vitest";
import { loadLibraryFor } from "../../src/analytic/formula/loader.js";
import { formulasAlong } from "../../src/report/figures/curves.js";
import { spreadOf } from "../../src/report/figures/frame.js";
import { run } from "../../src/web/run.js";
import { viewOf } from "../../src/web/worker/view.js";

const ALOHA = { kind: "csma", protocol: "aloha", capture: "none", sweep: { load: [1, 2] } };

test("a run's lines are evaluated once, however often it is drawn", async () => {
  const result = await run(ALOHA, { only: "analytic" });
  const { across, panels } = spreadOf(result);
  const [first, second] = [result, { ...result }].map((drawn) => formulasAlong(drawn, across, panels[0][0], 1)[1]);
  expect(first.formulas.throughput.value).toBeCloseTo(first.at * Math.exp(-2 * first.at), 10);
  expect(first.at).toBeLessThan(2);
  expect(second.formulas).toBe(first.formulas);
});

test("the horizontal axis is labelled while the model errors are still to come", async () => {
  const result = await run({ ...ALOHA, figure: { xLabel: "Across" } }, { only: "analytic" });
  expect((await viewOf(result, "", false)).figure?.svg).toMatch(
    />Across<\/text>.*>Model error|>Model error.*>Across<\/text>/s,
  );
});

test("a group that disagrees is shown, even if the figures of groups are turned off", async () => {
  const groups = [
    { name: "a", stations: 1 },
    { name: "b", stations: 2 },
  ];
  const keys = { kind: "dcf", capture: "none", metrics: ["throughput"], groups, figure: { groups: false } };
  const result = await run(keys, { only: "analytic" });
  expect((await viewOf(result, "", false)).figures.map(({ name }) => name)).toEqual(["throughput"]);
  Object.assign(result.points[0].groups.a.throughput, { verdict: "disagree" });
  expect((await viewOf(result, "", false)).figure?.name).toBe("groups-throughput");
});

test.each([{ snr: 10 }, { sweep: { snr: [1, 10] } }])(
  "a right formula for a later metric is the one on show: %j",
  async (keys) => {
    const formula = { capacity: "integral(x, 0, inf, log2(1 + snr*x)*exp(-x))" };
    await loadLibraryFor(formula);
    const result = await run({ kind: "link", formula, ...keys }, { only: "analytic" });
    expect(result.verdict).toBe("agree");
    expect((await viewOf(result, "", false)).figure?.name).toBe("capacity");
  },
);
