import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import yargs from "yargs";
import { fitCommand } from "../../src/cli/commands/fit.js";
import { empiricalOf } from "../../src/fit/checks/empirical.js";
import type { FileFit } from "../../src/fit/readings/file.js";
import { fitTable } from "../../src/report/fit/table.js";
import { envelopes, inWholeDecibels } from "./readings.js";

const folder = mkdtempSync(join(tmpdir(), "fadesim-fit-"));
afterAll(() => rmSync(folder, { recursive: true }));

const levels = inWholeDecibels(envelopes("rice(kappa=3, omega=1e-7)", 1000));
const file = join(folder, "log.csv");
writeFileSync(file, `n,<b>rssi\x1b[2J\n${[...levels, "lost"].map((level, n) => `${n},${level}\n`).join("")}`);

async function run(...words: string[]): Promise<string> {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    await yargs(["fit", ...words])
      .command(fitCommand)
      .fail(false)
      .parseAsync();
    return write.mock.calls.map(([text]) => text).join("");
  } finally {
    write.mockRestore();
  }
}

test("a log becomes a table and a report, in which its header can do no harm", async () => {
  const out = join(folder, "report");
  const table = await run(file, "--unit", "dBm", "--column", "2", "--out", out);
  expect(table).toContain("Skipped 1 row without a reading (line 1002)");
  expect(table).not.toContain("\x1b");
  expect(readdirSync(out).sort()).toEqual(["cdf.svg", "fit.json", "histogram.svg", "report.html"]);
  const html = readFileSync(join(out, "report.html"), "utf8");
  expect(html).toContain("&lt;b&gt;rssi");
  expect(html.match(/<svg/g)).toHaveLength(2);
  expect(html).not.toContain("NaN");

  const result: FileFit = JSON.parse(readFileSync(join(out, "fit.json"), "utf8"));
  expect(result).toMatchObject({ readings: 1000, rounding: { step: 1 }, source: { column: 2, skippedRows: 1 } });
  const fits = result.fits.map((fit, rank) => {
    const verdict = rank === 0 ? ("rejected" as const) : ("plausible" as const);
    return { ...fit, aic: rank, goodnessOfFit: { ...fit.goodnessOfFit, verdict } };
  });
  expect(
    fitTable({ ...result, fits, warnings: [] })
      .split("\n")
      .slice(-3, -1),
  ).toEqual([
    `Best of those not rejected (about as good: ${fits[2].family}), at unit mean power for an experiment file:`,
    `  fading: ${fits[1].normalizedExpression}`,
  ]);
  const hopeless = fitTable({ ...result, warnings: [{ code: "no-fit", message: "no model fits" }] });
  expect(hopeless).toMatch(/Warning: no model fits.\n$/);
});

test("refusals name the file and the cure", async () => {
  await expect(run(file, "--unit", "power", "--column", "2")).rejects.toThrow(/log\.csv: reading 1 .* unit dbm/);
  await expect(run(file, "--unit", "dbm")).rejects.toThrow(/log\.csv: several columns/);
  await expect(run(file)).rejects.toThrow(/never guessed/);
});

test("the bars of whole-dB readings span whole steps, and their areas add up to 1", () => {
  const { bars } = empiricalOf(levels, { unit: "dbm" });
  for (const { low, high } of bars) expect(high - low).toBeCloseTo(Math.round(high - low), 9);
  expect(bars.reduce((area, { low, high, density }) => area + (high - low) * density, 0)).toBeCloseTo(1, 9);
});
