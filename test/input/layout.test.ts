import { expect, test } from "vitest";
import { findSlip } from "../../src/input/text/layout.js";
import { parseYaml } from "../../src/input/text/yaml.js";
import { readExamples } from "../../src/node/examples.js";

const shown = (text) => parseYaml(text).problems.map(({ line, message }) => `${line}: ${message}`);

test.each([
  ["kind: csma\n  load: 1\nseed: 2", /^2: this key is indented too far; .* line 1 \(no spaces/],
  ["kind: csma # why\n\n# more\n load: 1", /^4: .*too far/],
  ['title: "a"\n  load: 1', /^2: .*too far/],
  [" kind: csma\nload: 1\nseed: 2", /^1: .*too far/],
  ["kind: csma\n  sweep:\n  load: [1]", /^2: .*too far/],
  ["sweep:\n  load: [1]\n    seed: [2]\nkind: csma", /^3: .*too far; .* line 2 \(2 spaces/],
  ["sweep:\n    load: [1]\n  seed: [2]", /^2: .*too far/],
  ["sweep:\n load: [1]\n  seed: [2]", /^2: .*too little/],
  ["sweep:\nload: [1]\n  seed: [2]", /^2: .*too little/],
  ["sweep:\n  load: [1]\n seed: [2]", /^3: .*line 2 \(2 spaces.* or on line 1 \(no spaces/],
  ["sweep:\nload:\n    - 1\n  seed: [2]", /^2: .*too little/],
  ["let:\n  a: 1\nb: 2\n  c: 3", /^4: .*line 3 .*or indent that line too if both belong under line 1/],
  ["sweep:\n  load:\n - 1", /^3: this list item is indented too little/],
  ["groups:\n  - name: a\n      stations: 2", /^3: .*too far; .*4 spaces/],
  ["groups:\n  - name: a\n  stations: 2", /^3: .*line 2 \(4 spaces/],
  ["groups:\n- name: a\n  - name: b", /^3: this list item is indented too far/],
  ["groups:\n  - name: a\n - name: b", /^3: this list item is indented too little/],
  ["formula:\n  a: |\n    b: [\n  c: 1 +\n    - 2\n   d: 1", /^6: .*too far/],
  ["kind: csma\n\tload: 1", /^2: .*tab/],
  ["sweep:\n  load: [1]\n  \tseed: [2]", /^3: .*tab/],
  ["sweep:\n  load: [1, 2\n  seed: [3]\nkind: csma", /^2: the bracket \[ .* never closed; add the closing \]/],
  ["sweep:\n  load: [1, 2 # ]\n\n", /^2: the bracket \[/],
  ["sweep: {load: [1, 2}\nkind: csma", /^1: the bracket \[/],
  ["sweep: {load: [1, 2]\ntitle: it's so", /^1: the bracket {/],
  ["groups: [\n  {name: a,\n  {name: b}\n]", /^2: the bracket {/],
  ['{\n  "sweep": {\n    "load": [1],\n  "kind": "csma"\n}', /^2: the bracket {/],
  ['{\n  "kind": "csma",\n  "load": 1\n', /^1: the bracket {/],
  ['{\n  "kind": "csma,\n  "load": 1\n}', /^2: the quote "/],
  ['title: "a\nkind: csma\nload: 1', /^1: the quote " .* never closed/],
  ['title: "a\nfading: "rice"', /^1: the quote "/],
  ["kind: csma\ntitle: 'it''s\nload: 1", /^2: the quote '/],
  ["kind: csma\nsweep\n  load: [1]", /^2: .*a colon and a space/],
])("the slip in %j is found on its own line", (text, message) => {
  for (const newline of ["\n", "\r\n"]) {
    expect(shown(text.replaceAll("\n", newline))).toEqual([expect.stringMatching(message)]);
  }
});

test("a mistake above a slip is shown too", () => {
  expect(shown("title: a: b\nkind: csma\n  load: 1").join()).toMatch(/^1: .*in quotes,3: .*too far/);
});

test("the shipped experiments have no slip, and any bracket or key spoilt in them is found at its line", () => {
  for (const { text } of readExamples().flatMap(({ examples }) => examples)) {
    expect(findSlip(text)).toBeUndefined();
    const lines = text.split("\n");
    for (const [index, line] of lines.entries()) {
      const lineOf = (spoilt) => findSlip(lines.with(index, spoilt).join("\n"))?.line;
      if (/^[^#]*: [[{][^#]*[\]}]$/.test(line)) expect(lineOf(line.slice(0, -1)), line).toBe(index + 1);
      if (/^\w+: /.test(line)) expect(lineOf(` ${line}`), line).toBe(index + 1);
    }
  }
});
