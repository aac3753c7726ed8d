import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import yargs from "yargs";
import { fitCommand } from "../../src/cli/commands/fit.js";
import { empiricalOf } from "../../src/fit/checks/empirical.js";
import type { FileFit } from "../../src/fit/files/file.js";
import { fitTable } from "../../src/report/fit/table.js";
import { envelopes, inWholeDecibels, measurementOf } from "./readings.js";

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

test("a reading that decides is left out of its own group alone", async () => {
  const path = join(folder, "stray.csv");
  const rows = [...levels.slice(0, 300)].flatMap((level) => [`a,${level}`, `b,${level}`]);
  writeFileSync(path, ["tag,rssi", ...rows.toSpliced(9, 0, "b,-141")].join("\n"));
  const [clean, stray] = JSON.parse(await run(path, "--unit", "dbm", "--by", "tag", "--format", "json")).groups;
  expect(stray).toMatchObject({ recommended: clean.recommended, fits: clean.fits, readings: 300 });
  expect(stray.leftOut).toEqual([{ value: -141, count: 1, first: 11, reason: "influential" }]);
  expect(fitTable(stray)).toMatch(/Left out 1 reading of -141.*one reading decides.*fading: rice/s);
});

test("a log becomes a table and a report, in which its header can do no harm", async () => {
  const out = join(folder, "report");
  const table = await run(file, "--unit", "dBm", "--column", "2", "--out", out);
  expect(table).toContain("Skipped 1 row without a reading (line 1002)");
  expect(table).not.toContain("\x1b");
  expect(readdirSync(out).sort()).toEqual([
    "cdf.svg",
    "cdf.vl.json",
    "fit.json",
    "histogram.svg",
    "histogram.vl.json",
    "report.html",
  ]);
  const html = readFileSync(join(out, "report.html"), "utf8");
  expect(html).toContain("&lt;b&gt;rssi");
  expect(html.match(/<svg/g)).toHaveLength(2);
  expect(html).not.toContain("NaN");

  const result: FileFit = JSON.parse(readFileSync(join(out, "fit.json"), "utf8"));
  expect(result).toMatchObject({ readings: 1000, rounding: { step: 1 }, source: { column: 2, skippedRows: 1 } });
  const lastLine = (verdictAt: (rank: number) => string) => {
    const fits = result.fits.map((fit, rank) => ({
      ...fit,
      bic: 10 * rank,
      goodnessOfFit: { ...fit.goodnessOfFit, verdict: verdictAt(rank) },
    }));
    return fitTable({ ...result, fits })
      .split("\n")
      .at(-2);
  };
  expect(lastLine((rank) => ["rejected", "untested"][rank] ?? "plausible")).toBe(
    `  fading: ${result.fits[2].normalizedExpression}`,
  );
  expect(lastLine(() => "untested")).toContain(`fading: ${result.fits[0].normalizedExpression}  # untested`);
  expect(lastLine(() => "rejected")).not.toContain("fading:");
});

test("links that differ are not pooled in silence, and --by and --where part them", async () => {
  const tags = join(folder, "tags.csv");
  const rows = [...levels.slice(0, 200)].map(
    (level, n) => `${n % 2 ? "near" : "far"},${n % 3},${level + 10 * (n % 2)}`,
  );
  writeFileSync(tags, ["tag,channel,rssi", ...rows, "rare,0,-70", "far,0,-300", "far,0,-301"].join("\n"));
  const json = async (...flags: string[]) =>
    JSON.parse(
      await run(
        tags,
        "--unit",
        "dbm",
        "--column",
        "rssi",
        "--missing",
        "-300",
        "--missing=-301",
        "--format",
        "json",
        ...flags,
      ),
    );
  const pooled = (await json()).warnings.filter(({ code }) => code === "pooled");
  expect(pooled).toEqual([{ code: "pooled", message: expect.stringContaining("--by tag") }]);
  const { groups } = await json("--by", "tag", "--out", join(folder, "groups"));
  expect(groups).toMatchObject([
    { group: "far", readings: 100 },
    { group: "near" },
    { group: "rare", refused: expect.stringContaining("too few") },
  ]);
  expect(groups[0].leftOut[0]).toEqual({ value: -300, count: 1, first: 203, reason: "missing" });
  expect((await json("--where", "tag=near")).fits).toEqual(groups[1].fits);
});

test("refusals name the file and the cure", async () => {
  await expect(run(file, "--unit", "power", "--column", "2")).rejects.toThrow(/log\.csv: reading 1 .* unit dbm/);
  await expect(run(file, "--unit", "dbm")).rejects.toThrow(/log\.csv: several columns/);
  await expect(run(file)).rejects.toThrow(/never guessed/);
});

test("the bars of whole-dB readings span whole steps, and their areas add up to 1", () => {
  const { bars } = empiricalOf(measurementOf(levels, { unit: "dbm" }));
  for (const { low, high } of bars) expect(high - low).toBeCloseTo(Math.round(high - low), 9);
  expect(bars.reduce((area, { low, high, density }) => area + (high - low) * density, 0)).toBeCloseTo(1, 9);
});
