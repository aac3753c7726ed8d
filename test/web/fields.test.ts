import { expect, test } from "vitest";
import { prepareStudy } from "../../src/run/study.js";
import { fieldsOf } from "../../src/web/worker/fields.js";

test("no dial stands where it would overwrite a formula", () => {
  const study = prepareStudy({
    kind: "dcf",
    let: { k: 5, m: 2 },
    window: "2^k",
    stages: 3,
    fading: "nakagami(m=2*m)",
    distances: [1, "m + 1"],
  });
  const paths = fieldsOf(study, {}).map(({ path }) => path.join("."));
  expect(paths).toEqual(expect.arrayContaining(["stages", "distances.0"]));
  expect(paths.filter((path) => /^(window|fading|distances\.1|let)/.test(path))).toEqual([]);
});
