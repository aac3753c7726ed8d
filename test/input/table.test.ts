import { describe, expect, test } from "vitest";
import { readTable } from "../../src/input/tables/table.js";

function cellsOf(text: string): string[][] {
  return readTable(text).rows.map(({ cells }) => cells);
}

describe("the same table is read from", () => {
  test.each([
    ["commas", "t,rssi\n1,-70.5\n2,-68\n"],
    ["commas and spaces", 't, "rssi"\n1, -70.5\n2, -68'],
    ["semicolons with decimal commas", "t;rssi\n1;-70,5\n2;-68\n"],
    ["tabs with decimal commas", "t\trssi\n1\t-70,5\n2\t-68\n"],
    ["aligned spaces", "  t   rssi\n  1  -70.5\n  2    -68\n"],
    ["spaces with decimal commas", "t rssi\n1 -70,5\n2 -68\n"],
    ["quoted decimal commas", '"t","rssi"\n"1","-70,5"\n"2","-68"\n'],
    ["full-width digits", "t,rssi\n１,－７０．５\n2,-68\n"],
    ["a declared separator", "sep=;\nt;rssi\n1;-70,5\n2;-68\n"],
    ["a title with a comma", "Corridor, run 3\n\nt,rssi\n1,-70.5\n2,-68\n"],
    ["a title padded by a spreadsheet", "Corridor;\n;\nt;rssi\n1;-70,5\n;\n2;-68\n"],
    ["an instrument's settings above the header", "Frequency,2400\nt,rssi\n1,-70.5\n2,-68\n"],
    ["a row of units", "t,rssi\ns,dBm\n1,-70.5\n2,-68\n"],
    ["comments", '# 6" whip\nt,rssi\n1,-70.5\n% moved\n2,-68\n'],
    ["NumPy's header", "# Corridor\n# t,rssi\n1,-70.5\n2,-68\n"],
  ])("%s", (_, text) => {
    expect(readTable(text).header).toEqual(["t", "rssi"]);
    expect(cellsOf(text)).toEqual([
      ["1", "-70.5"],
      ["2", "-68"],
    ]);
  });
});

test("a first row of data is not taken for a header", () => {
  expect(readTable("b827eb,-70\nb827eb,-71").header).toBeNull();
  expect(cellsOf("NaN\n1.5\n2.5")).toEqual([["NaN"], ["1.5"], ["2.5"]]);
  expect(cellsOf("1.5\nerror\n2.5\n3.5")).toHaveLength(4);
});

test("a title without a header is left out", () => {
  expect(readTable("Run 3 of 5\n1 -70\n2 -71\n3 -72")).toMatchObject({ header: null, rows: { length: 3 } });
});

test("pandas' index column has an empty name, also beside numbered columns", () => {
  expect(readTable(",rssi\n0,-70.5\n1,-68").header).toEqual(["", "rssi"]);
  expect(readTable(",0\n0,-70.5\n1,-68").header).toEqual(["", "0"]);
});

test("cells may be text, and quoted ones may hold commas", () => {
  expect(cellsOf('fading,threshold,outage\nrayleigh,6 dB,0.8\n"kappa-mu(kappa=2, mu=1)",3 dB,0.7')).toEqual([
    ["rayleigh", "6 dB", "0.8"],
    ["kappa-mu(kappa=2, mu=1)", "3 dB", "0.7"],
  ]);
});

test("line numbers count comments, empty rows and line breaks in cells", () => {
  const { rows } = readTable('# log\nnote,x\n\n"two\nlines",1\nplain,2\n');
  expect(rows.map(({ line }) => line)).toEqual([4, 6]);
});

test("one column of decimal commas is known by its header or its digits", () => {
  expect(cellsOf("RSSI (dBm)\n-70,5\n-68,2")).toEqual([["-70.5"], ["-68.2"]]);
  expect(cellsOf("1,25\n0,05")).toEqual([["1.25"], ["0.05"]]);
  expect(cellsOf("-70,5\n-68")).toEqual([["-70.5"], ["-68"]]);
  expect(cellsOf("n,level\n1,70\n2,68")[0]).toEqual(["1", "70"]);
});

test("thousands separators are removed where another cell settles their meaning", () => {
  expect(cellsOf('n,x\n1,"1,234.5"\n2,"2,345"').map((cells) => cells[1])).toEqual(["1234.5", "2345"]);
  expect(cellsOf("n;x\n1;1.234,5\n2;2,345").map((cells) => cells[1])).toEqual(["1234.5", "2.345"]);
});

test("a row between spaces that lacks a cell is not shifted", () => {
  expect(cellsOf("1 5 -70\n2 -71\n3 5 -72")[1]).toEqual([]);
});

test("an empty text is an empty table", () => {
  expect(readTable("\n# nothing\n")).toEqual({ header: null, rows: [] });
});

test.each([
  ["1,70\n2,68", /"1,70" may be one number .* or two columns/],
  ["n\tx\n1\t1,234\n2\t2,345", /line 2: "1,234" may have a decimal mark or a thousands separator/],
  ["n;x\n1;0,5\n2;1.234", /line 3: "1.234"/],
  ["t,rssi\n1,-70\n2,-68,5\n3,-71", /line 3 has 3 cells where the table has 2/],
  ['t,rssi\n1,-70\n"2,-68\n3,-71', /line 3 has a quotation mark/],
])("%j is refused with its cause", (text, cause) => {
  expect(() => readTable(text)).toThrow(cause);
});
