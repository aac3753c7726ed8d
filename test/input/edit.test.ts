import { expect, test } from "vitest";
import { withValue } from "../../src/input/text/edit.js";

test.each([
  ["  # a\n  kind: csma # b\n", ["load"], "2", "  # a\n  kind: csma # b\n  load: 2\n"],
  ["  load: 1 # b\n  seed: 1", ["load"], "2", "  load: 2 # b\n  seed: 1"],
  ["sweep:\n  seed: [1] # a\n# b\n...\n", ["load"], "2", "sweep:\n  seed: [1] # a\nload: 2\n# b\n...\n"],
  ["let:\n    a: 1 # a\nseed: 1", ["let", "b"], "2", "let:\n    a: 1 # a\n    b: 2\nseed: 1"],
  ["seed: 1 # a", ["let", "b"], "2", "seed: 1 # a\nlet: {b: 2}"],
  ["g:\n- a: 1 # a\n- a: 2", ["g", 0, "b"], "3", "g:\n- a: 1 # a\n  b: 3\n- a: 2"],
  ["g: # a\n- 1\n- 2\nb: 1", ["g"], ["3"], "g: # a\n  [3]\nb: 1"],
  ["load: # a\nseed: 1", ["load"], "2", "load: 2 # a\nseed: 1"],
  ["a: >\n  1\nb: 1 # b", ["a"], "2", "a: 2\nb: 1 # b"],
  ["# a\r\nseed: 1 # b\r\n", ["load"], "2", "# a\r\nseed: 1 # b\r\nload: 2\r\n"],
  ["# a\n{seed: 1} # b", ["load"], "2", "# a\n{seed: 1, load: 2} # b"],
  ["{f: law(a=1, b=2), c: 1} # a", ["f"], "law(a=3, b=2)", '{f: "law(a=3, b=2)", c: 1} # a'],
  ["f: [law(a=1, b=2), c] # a", ["f", 1], "d", 'f: ["law(a=1, b=2)", d] # a'],
  ['{\n  // a\n  "seed": 1\n}', ["load"], "2", '{\n  // a\n  "seed": 1,\n  "load": 2\n}'],
  ['{"a": "1 dB"}', ["a"], "2 dB", '{"a": "2 dB"}'],
  ["```yaml\nseed: 1 # a\n```", ["load"], "2", "```yaml\nseed: 1 # a\nload: 2\n```"],
  ["a: &x 1 # a\nb: *x # b", ["a"], "2", "a: &x 2 # a\nb: 1 # b"],
  ["  a: 1\n  b: 2\n  # c\n", ["b"], undefined, "  a: 1\n  # c\n"],
  ["a: 1 # a\nb: 2", ["a"], undefined, "# a\nb: 2"],
  ["{a: 1, b: 2} # c", ["a"], undefined, "{b: 2} # c"],
  ['{\n  "a": 1,\n  "b": 2\n}', ["b"], undefined, '{\n  "a": 1\n}'],
  ["# a\n", ["load"], "2", "# a\nload: 2\n"],
])("in %j, setting %j to %j keeps the comments and the layout", (text, path, value, edited) => {
  expect(withValue(text, path, value)).toBe(edited);
});
