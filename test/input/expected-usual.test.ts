import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { prepareStudy } from "../../src/run/study.js";
import { refusalOf, save, studyOf } from "./files.js";

const LINK = "kind: link\nsnrPer: bit\nsamples: 200000\ntolerance: {bitErrorRate: 10%}";
const SWEEP = "sweep: {snr: [0 dB, 5 dB, 10 dB, 15 dB]}";
const QAM = "kind: link\nmodulation: 16-qam";
// BPSK in Rayleigh fading, (1 − √(γ/(1 + γ)))/2, and DPSK, 1/(2 + 2γ), with the errors of reading a figure.
const DIGITIZED = "snr_dB,bitErrorRate\n0.0412, 0.14561\n5.031, 0.06381\n9.968, 0.023429\n15.027, 0.0076762";
const CURVES = "bpsk,,dpsk,\nX,Y,X,Y\n0.0412,0.14561,0.0412,0.24881\n,,5.031,0.11948\n,,9.968,0.04576\n";

function withTable(experiment, table, part = "") {
  save("mine.csv", table);
  return `expected: mine.csv${part}\n${experiment}`;
}
const described = (...given) => studyOf(withTable(...given)).described;
const inDecibels = (ratios) => ratios.map((ratio) => Number((10 * Math.log10(ratio)).toFixed(6)));

describe("usual headings", () => {
  test.each([
    [LINK, "EbN0_dB,BER", "snr", "bitErrorRate"],
    [LINK, "Eb/N0 (dB),Pe", "snr", "bitErrorRate"],
    [LINK, "$E_b/N_0$ [dB],P_s", "snr", "symbolErrorRate"],
    ["kind: link", "EbNo in dB,P_out", "snr", "outage"],
    [QAM, "EsN0dB,SER", "snr", "symbolErrorRate"],
    [QAM, "SNR (linear),OP", "snr", "outage"],
    ["kind: csma", "G,S", "load", "throughput"],
    ["kind: csma\narrivalRate: 0.01", "N,G", "stations", "offeredLoad"],
    ["kind: dcf", "n,Throughput (Mbps)", "stations", "throughputMbps"],
    ["kind: distribution\nvariable: rayleigh", "x,F(x)", "at", "cdf"],
  ])("%j takes %s", (experiment, header, key, metric) => {
    const { sweep, expected } = described(experiment, `${header}\n2,0.25\n3,0.125`);
    expect(Object.keys(sweep)).toEqual([key]);
    expect(expected).toEqual({ [metric]: [0.25, 0.125] });
  });

  test.each([
    [QAM, "EbN0_dB,BER", /16-qam has 4 bits; set snrPer: bit/],
    ["kind: link\nsnr: 2\nsweep: {modulation: [bpsk, qpsk]}", "EbN0,BER", /qpsk has 2 bits; set snrPer: bit/],
    [LINK, "EsN0_dB,BER", /set snrPer: symbol/],
    [QAM, "SNR_dB,Pe", /name it BER or SER/],
    [LINK, "EbN0,BER", /may be in dB or not; name it EbN0_dB or EbN0_linear/],
    [LINK, "BER,Pe", /two columns hold bitErrorRate/],
    ["kind: csma", "G,s", /"s" is no key or metric/],
  ])("%j refuses %s", (experiment, header, message) => {
    expect(refusalOf(withTable(experiment, `${header}\n2,0.25\n3,0.125`))).toMatch(message);
  });

  test("the names of let keep their case, and win over a usual heading", () => {
    const experiment = "kind: dcf\nlet: {N: 1, n: 1}\nstations: N + n\nsweep: {let.N: [1, 2], let.n: [3]}";
    for (const header of ["n,N,S", "let.n,let_N,S"]) {
      const { expected } = described(experiment, `${header}\n3,2,0.2\n2,1,0.9\n3,1,0.1`);
      expect(expected).toEqual({ throughput: [0.1, 0.2] });
    }
  });
});

describe("without a sweep", () => {
  test("the rows are the points, and the result's experiment repeats them", async () => {
    const experiment = described(LINK, DIGITIZED);
    expect(inDecibels(experiment.sweep.snr)).toEqual([0.0412, 5.031, 9.968, 15.027]);
    expect(prepareStudy(JSON.parse(JSON.stringify(experiment))).described).toEqual(experiment);
    expect((await run(experiment, { workers: 1 })).verdict).toBe("agree");
  });

  test("a key that is set picks rows, and the others make a grid", () => {
    const rows = ["G,a,capture,S", "0,0.1,none,0", "1,0.1,none,0.1", "2,0.1,first,0.4", "2,0.1,none,0.3"];
    const table = [...rows, "1,0.1,first,0.2", "5,0.2,none,0.9"].join("\n");
    expect(described("kind: csma\npropagation: 0.1", table)).toMatchObject({
      sweep: { load: [1, 2], capture: ["none", "first"] },
      expected: { throughput: [0.1, 0.2, 0.3, 0.4] },
    });
    expect(refusalOf(withTable("kind: csma", table))).toMatch(/5 of the 12 combinations of load and propagation and/);
    expect(described("kind: csma\nload: 2", "G,S\n1,0.1\n2,0.3").expected).toEqual({ throughput: [0.3] });
  });
});

test.each([
  [SWEEP, DIGITIZED, /no row for snr 0 dB; .*leave out sweep, and the table's own rows are the points/],
  ["sweep: {snr: {from: 3 dB, to: 9 dB, points: 3}}", DIGITIZED, /no row for snr 3 dB/],
  ["sweep: {snr: [2, 4]}", DIGITIZED, /no row for snr 2;/],
  ["snr: 10 dB", DIGITIZED, /no row for snr 10 dB; .*leave out snr,/],
])("points off the table are named as written: %s", (keys, table, message) => {
  expect(refusalOf(withTable(`${LINK}\n${keys}`, table))).toMatch(message);
});

describe("WebPlotDigitizer's curves", () => {
  test("give the points, in the unit of the sweep, and the metric that has the tolerance", () => {
    const [short, long] = ["#BPSK", "#2"].map((part) => described(`${LINK}\n${SWEEP}`, CURVES, part));
    expect(short.expected).toEqual({ bitErrorRate: [0.14561] });
    expect(long.expected).toEqual({ bitErrorRate: [0.24881, 0.11948, 0.04576] });
    expect(inDecibels(long.sweep.snr)).toEqual([0.0412, 5.031, 9.968]);
  });

  test("are joined if they lie on the sweep, and are of the first metric otherwise", () => {
    const { sweep, expected } = described("kind: link\nsweep: {snr: [5.031]}", CURVES, "#dpsk");
    expect([sweep, expected]).toEqual([{ snr: [5.031] }, { outage: [0.11948] }]);
  });

  test("may stand beside remarks, but an X is never paired with the Y of another curve", () => {
    const experiment = "kind: link\nsweep: {snr: [1]}";
    expect(described(experiment, "a,,\nX,Y,note\n1,0.25,read twice").expected).toEqual({ outage: [0.25] });
    expect(refusalOf(withTable(experiment, ",a,,b\nY,X,Y,X\n0.5,1,0.25,1", "#a"))).toMatch(/two columns, X and Y/);
  });

  test("have their counts rounded", () => {
    expect(described("kind: dcf\nsweep: {stations: [2]}", "X,Y\n5.031,0.81\n9.9,0.76").sweep.stations).toEqual([5, 10]);
  });

  test.each([
    [SWEEP, "", /2 curves; choose one.*\n.*1 "bpsk"\n.*2 "dpsk"/],
    [SWEEP, "#qpsk", /no curves called "qpsk"/],
    ["", "#bpsk", /the one swept key, but there is none/],
    ["sweep: {snr: [1, 2], threshold: [1, 2]}", "#bpsk", /there are snr and threshold/],
    ["sweep: {snr: [1, 10 dB]}", "#bpsk", /in that one unit/],
    [`${SWEEP}\ntolerance: {capacity: 1%, bitErrorRate: 1%}`, "#bpsk", /Y may be capacity or bitErrorRate/],
  ])("are refused with %j and %j", (keys, part, message) => {
    expect(refusalOf(withTable(`kind: link\n${keys}`, CURVES, part))).toMatch(message);
  });
});

describe("a formula in expected", () => {
  test.each(["1 - exp(-1/snr)", "threshold/snr", "1/3", "2 exp(-snr", "{outage: marcumq(1, 2, snr)}", "[0.5 * snr]"])(
    "%s is pointed to formula",
    (text) => {
      const refusal = refusalOf(`kind: link\nsnr: 2\nexpected: ${text}`);
      expect(refusal).toMatch(/a formula goes under the key formula/);
    },
  );

  test("is not seen in the name of a file", () => {
    save("run(2)-a", "0.25");
    expect(studyOf("kind: link\nsnr: 2\nexpected: run(2)-a").described.expected).toEqual({ outage: [0.25] });
    expect(refusalOf("kind: link\nsnr: 2\nexpected: lost (1).csv")).toMatch(/no such file/);
  });
});

function npy(values) {
  const header = `{'descr': '<f${values.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': (${values.length},), }\n`;
  const start = Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, "latin1");
  return Buffer.concat([start, Buffer.from(values.buffer)]);
}

test.each([
  // NumPy prints these as 0.33333334 and 0.12.
  ["float32", npy(Float32Array.of(1 / 3, 0.12)), [1e-8, 0.01]],
  ["float64", npy(Float64Array.of(1 / 3, 0.12)), [1e-16, 0.01]],
  ["text", "S (%)\n10\n12.5", [0.01, 1e-3]],
])("values in %s have their last digit, also in the result's experiment", (_, table, roundings) => {
  const study = studyOf(withTable("kind: csma\nsweep: {load: [1, 2]}", table));
  expect(study.usersValues.map(({ throughput }) => throughput.rounding)).toEqual(roundings);
  expect(prepareStudy(JSON.parse(JSON.stringify(study.described))).usersValues).toEqual(study.usersValues);
});
