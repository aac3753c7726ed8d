import { afterEach, expect, test, vi } from "vitest";
import yargs from "yargs";
import { evalCommand } from "../../src/cli/commands/eval.js";
import { InputError } from "../../src/model/errors.js";

/** Its CDF is x/(1 + x), its density 1/(1 + x)², and its moment of order k is πk/sin(πk). */
const SIR = "power(rayleigh) / power(rayleigh)";

afterEach(() => vi.restoreAllMocks());

async function printed(expression: string, flags: string): Promise<string> {
  const write = vi.spyOn(process.stdout, "write").mockClear().mockReturnValue(true);
  await yargs(["eval", expression, ...flags.split(" ").filter(Boolean)])
    .command(evalCommand)
    .strict()
    .fail(false)
    .parseAsync();
  return write.mock.calls.map(([text]) => text).join("");
}

const close = (value: number): unknown => expect.closeTo(value, 12);

test("the table has a section for each kind of question", async () => {
  expect(await printed(SIR, "--at 0.5,3 --quantile 0.75 --moment 0.5,1 --method integral")).toBe(
    [
      "x    pdf           cdf           sf            method    terms",
      "0.5  0.4444444444  0.3333333333  0.6666666667  integral  0",
      "3    0.0625        0.75          0.25          integral  0",
      "",
      "p     quantile",
      "0.75  3",
      "",
      "k    moment",
      "0.5  1.570796327",
      "1    Infinity",
      "",
    ].join("\n"),
  );
});

test("JSON gives each value with its route", async () => {
  const [row, ...others] = JSON.parse(await printed(SIR, "--at 3 --format json"));
  expect(others).toEqual([]);
  expect(row).toMatchObject({ x: 3, pdf: close(1 / 16), cdf: close(0.75), sf: close(0.25), method: "series" });
  expect(row.terms).toBeGreaterThan(0);
  expect(Object.keys(row.routes)).toEqual(["pdf", "cdf", "sf"]);
  expect(row.routes.cdf).toEqual({ method: "series", terms: row.terms });
});

test("lists, repeated flags, negative values and infinities are all read", async () => {
  const flags = "--at -Infinity --at inf --quantile 50%,1 --moment -5e-1,-1 --format csv --format json";
  expect(JSON.parse(await printed(SIR, flags))).toMatchObject([
    { x: "-Infinity", cdf: 0 },
    { x: "Infinity", cdf: 1 },
    { p: 0.5, quantile: close(1) },
    { p: 1, quantile: "Infinity" },
    { k: -0.5, moment: close(Math.PI / 2) },
    { k: -1, moment: "Infinity" },
  ]);
});

test("CSV has one heading for all rows", async () => {
  expect(await printed("rayleigh", "--at 0 --moment -2 --format csv")).toBe(
    "x,pdf,cdf,sf,method,terms,k,moment\n0,0,0,1,closed-form,0,,\n,,,,,,-2,Inf\n",
  );
});

test("a text with no law in it is a formula", async () => {
  expect(await printed("gamma(0.5)^2", "")).toBe("3.141592654\n");
  expect(await printed("2*3", "--format csv")).toBe("value,error\n6,0\n");
  expect(JSON.parse(await printed("sum(k, 1, 4, k)", "--format json"))).toEqual([{ value: 10, error: 0 }]);
});

test.for(["table", "csv", "json"])("a formula's lost digits are counted in the format %s", async (format) => {
  expect(await printed("1 - exp(-1e-12)", `--format ${format}`)).toContain("only 3 digits");
});

test("a number is still a constant law when something is asked of it", async () => {
  expect(await printed("2*3", "--moment 2 --format csv")).toMatch(/^k,moment\n2,3(6|5\.9{10})/);
});

test.for([
  ["raleigh", "", 'did you mean "rayleigh"'],
  ["2 * nakagamy(2)", "", 'did you mean "nakagami"'],
  ["gauss(m=2)", "", "unknown model"],
  ["sqr(2)", "", "write sqrt"],
  ["2*x", "", "write a number in its place"],
  ["rayleigh", "--format json", "nothing to evaluate"],
  ["rayleigh", "--at 1,,2", "--at: the value is missing"],
  ["rayleigh", "--at 3dB", "--at: cannot use the unit"],
  ["rayleigh", "--quantile 95", "--quantile: 95 is out of range"],
  ["rayleigh + rayleigh", "--at 1 --method series", "has no series"],
  ["raleigh", "--at 1", 'did you mean "rayleigh"'],
])("%s %s is bad input", async ([expression, flags, message]) => {
  const attempt = printed(expression, flags);
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(message);
});
