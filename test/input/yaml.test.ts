import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { readStudies } from "../../src/node/experiment-files.js";
import { folder, refusalOf, save, studyOf } from "./files.js";

const CLEAN = `kind: dcf
fading: kappa-mu(kappa=2, mu=1.5)
threshold: -3 dB
propagation: 20 us
samples: 1000000
sweep:
  stations: [2, 5]
`;
const AS_JSON = {
  kind: "dcf",
  fading: "kappa-mu(kappa=2, mu=1.5)",
  threshold: "-3 dB",
  propagation: "20 us",
  samples: 1e6,
  sweep: { stations: [2, 5] },
};
const CSMA = "kind: csma\nload: 1\n";

test("a clean file is read as it stands", () => {
  expect(studyOf(CLEAN).described).toMatchObject({ ...AS_JSON, threshold: expect.closeTo(0.501187, 6) });
});

test.each<[string, string | Buffer]>([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(CLEAN.replace("20 us", "20 \xb5s").replace("-3", "\x963"), "latin1")],
  ["a comment in another code page", Buffer.from(`# \xd2\xe5\xf1\xf2\n${CLEAN}`, "latin1")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["capitals", CLEAN.toUpperCase()],
  ["Greek letters", CLEAN.replaceAll("kappa", "κ").replaceAll("mu", "μ").replace("us", "µs")],
  ["a typeset minus and no space before the unit", CLEAN.replace("-3 dB", "−3dB")],
  ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
  ["an exponent", CLEAN.replace("1000000", "1e6")],
  ["underscores", CLEAN.replace("1000000", "1_000_000")],
  ["a leading zero", CLEAN.replace("1000000", "01000000")],
  ["quoted numbers", CLEAN.replace("1000000", '"1000000"').replace("[2, 5]", "['2', \"5\"]")],
  ["curly quotes", CLEAN.replace("-3 dB", "“-3 dB”")],
  ["another unit of time", CLEAN.replace("20 us", "0.02 ms")],
  ["a list without spaces", CLEAN.replace("[2, 5]", "[2,5]")],
  ["a block list", CLEAN.replace("[2, 5]", "\n    - 2\n    - 5")],
  ["a range without spaces", CLEAN.replace("[2, 5]", "{from:2,to:5,points:2}")],
  ["an alias", `${CLEAN.replace("fading:", "fading: &law")}interferer: *law`],
  ["a Markdown fence", `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
  ["JSON on one line", JSON.stringify(AS_JSON)],
  [
    "JSON with tabs, a comment and a schema",
    `// Run 3\n${JSON.stringify({ $schema: "s.json", ...AS_JSON }, null, "\t")}`,
  ],
])("a file with %s is the same experiment", (_, content) => {
  expect(studyOf(content).described).toEqual(studyOf(CLEAN).described);
});

test("[0,5] is two numbers, and commas inside an expression part nothing", () => {
  expect(studyOf("kind: dcf\nsweep: {stages: [0,5]}").axes.stages).toEqual([0, 5]);
  const { axes } = studyOf(`${CSMA}sweep: {fading: [rayleigh, eta-mu(eta=0.3, mu=1), sum(rayleigh,3)]}`);
  expect(axes.fading).toEqual(["rayleigh", "eta-mu(eta=0.3, mu=1)", "sum(rayleigh, 3)"]);
});

test("a sweep whose lines are commented out is empty", () => {
  expect(studyOf(`${CSMA}sweep:\n  # seed: [1, 2]`).points).toHaveLength(1);
});

test.each([
  ["threshold: 6,5 dB", /^x.yaml:3: threshold: .*decimals with a point/],
  ["fading: rice(kappa=2,5)", /^x.yaml:3: fading: .*decimal comma/],
  ["samples: 10.000", /^x.yaml:3: samples: .*thousands separator/],
  ["sweep:\n  threshold: [1,5, 2,5]", /^x.yaml:4: sweep.threshold: .*decimal commas/],
  ["sweep:\n  threshold: [1,05]", /^x.yaml:4: sweep.threshold: .*decimal commas/],
  ["sweep:\n  threshold: [1,5 dB]", /^x.yaml:4: sweep.threshold: .*decimal commas/],
  ["sweep:\n  threshold: {from: 1,5, to: 3, points: 2}", /^x.yaml:4: sweep.threshold.from: "1,5" has a comma/],
  ["sweep:\n  threshold: [1, 3, 6 dB]", /^x.yaml:4: sweep.threshold: only "6 dB" has a unit/],
  ["sweep:\n\tseed: [1, 2]", /^x.yaml:4: .*tab.*use spaces/],
  ["threshold: -3", /^x.yaml:3: threshold: .*write "-3 dB"/],
  ["threshold: .nan", /^x.yaml:3: threshold: expected a finite number/],
  ["threshold: null", /^x.yaml:3: threshold: the value is missing/],
  ["threshold:6 dB", /^x.yaml:3: .*a colon and a space/],
  ["title: CSMA: a study", /^x.yaml:3: .*in quotes/],
  ["load: 2", /^x.yaml:3: load: this key is given twice, first on line 2/],
  ["LOAD: 2", /^x.yaml:3: LOAD: this key is given twice/],
  ["---\nkind: dcf", /^x.yaml:3: .*one experiment in each file/],
  ["fading: *law", /^x.yaml:3: .*no anchor/],
  ["__proto__: {seed: 2}", /^x.yaml:3: __proto__: unknown key/],
  ["fading: rice\nsweep:\n  fading.kappa: [1, -1]", /^x.yaml:5: sweep.fading.kappa: -1 is out of range/],
  ["meanSir: 2\nsweep: {capture: [strongest]}", /^x.yaml:4: sweep.capture: meanSir singles out/],
  ["formula: {throughput: hyper([1], [2], 3)}", /^x.yaml:3: .*needs quotes around it/],
])("%j is refused with its line, key and cure", (lines, message) => {
  expect(refusalOf(CSMA + lines)).toMatch(message);
});

test("a title in an unknown code page is refused, and one in Windows-1252 is read", () => {
  expect(refusalOf(Buffer.from(`${CSMA}title: \xd2\xe5\xf1\xf2`, "latin1"))).toMatch(/^x.yaml:3: title: .*UTF-8/);
  expect(studyOf(Buffer.from(`${CSMA}title: Vaz\xe3o e atenua\xe7\xe3o`, "latin1")).fixed.title).toBe(
    "Vazão e atenuação",
  );
});

test("all the errors of a file are shown together, in its order", () => {
  const lines = ["kind: dcf", "expected: {througput: 0.5}", "treshold: 3", "cwMin: 31", "retryLimit: 6", "mac: sloted"];
  const shown = refusalOf([...lines, "seed: 1", "seed: 2", "fading: raleigh"].join("\n")).match(/^x.yaml.*/gm);
  expect(shown).toEqual(
    [
      /:2: expected.througput: .*did you mean "throughput"/,
      /:3: treshold: .*did you mean "threshold"/,
      /:4: cwMin: .*window = CWmin \+ 1/,
      /:5: retryLimit: .*maxAttempts, which counts all transmissions/,
      /:6: mac: .*did you mean "slotted"/,
      /:8: seed: .*twice/,
      /:9: fading: .*did you mean "rayleigh"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

describe("what is no experiment, or too large for one, is refused:", () => {
  const bomb = Array.from({ length: 12 }, (_, i) => `a${i}: &a${i} [${Array(9).fill(i ? `*a${i - 1}` : "x")}]`);
  const product = Array(100).fill("kappa-mu(kappa=1, mu=1)").join(" * ");
  test.each([
    ["an empty file", "# nothing yet\n", /the file is empty/],
    ["a list", "- kind: csma", /a mapping of keys/],
    ["results", '{"format": 1, "points": []}', /holds results/],
    ["a file of 2 MB", "#".repeat(2e6), /larger than 1 MB/],
    ["deep brackets", `kind: ${"[".repeat(1e5)}`, /more than 10 levels/],
    ["deep blocks", `${"- ".repeat(1e5)}x`, /more than 10 levels/],
    ["an alias bomb", bomb.join("\n"), /more than 100000 values/],
    ["a long text under many aliases", `a: &a ${product}\nb: [${Array(5000).fill("*a")}]`, /more than 100000 values/],
  ])("%s", (_, content, message) => {
    expect(refusalOf(content)).toMatch(message);
  });
});

test("a folder gives its experiments but not its results, and the errors of all its files", () => {
  studyOf(CSMA);
  save("baseline.json", '{"format": 1, "points": []}');
  expect(readStudies([folder], [])).toHaveLength(1);
  const paths = [save("a.txt", "kind: csm"), save("b.txt", "knid: csma"), "missing.yaml"];
  expect(() => readStudies(paths, [])).toThrow(
    /a.txt:1: .*"csma"\?\n.*b.txt:1: .*"kind"\?\nmissing.yaml: .*no such file/,
  );
});

test("no slip of the hand ends in anything but an experiment or a refusal", () => {
  const typed = fc.constantFrom(..."[]{}:,-?&*!|>'\"#%@. \t\n0", "", ": ", "- ", "? ", "&a ", "*a", "!!set ", "{}");
  const slips = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(12), typed), { minLength: 1, maxLength: 3 });
  const property = fc.property(slips, (edits) => {
    const text = edits.reduce((old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut), CLEAN);
    try {
      studyOf(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 400 });
});
