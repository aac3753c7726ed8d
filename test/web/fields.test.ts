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
  const paths = fieldsOf(study, {}).flatMap(({ path, dial }) => (dial.type === "note" ? [] : path.join(".")));
  expect(paths).toEqual(expect.arrayContaining(["stages", "distances.0", "let.k", "let.m"]));
  expect(paths.filter((path) => /^(window|fading|distances\.1)/.test(path))).toEqual([]);
});

test("the named backoff rules have a menu, in which a typed rule is one more entry", () => {
  const dialFor = (keys: object) =>
    fieldsOf(prepareStudy({ kind: "dcf", ...keys }), {}).find(({ path }) => path[0] === "backoff")?.dial;
  expect(dialFor({})).toMatchObject({ type: "menu", chosen: 0 });
  expect(dialFor({ backoff: "constant" })).toMatchObject({ type: "menu", chosen: 1 });
  expect(dialFor({ backoff: { failure: "3 * W" } })?.options[0].own).toEqual({ failure: "3 * W" });
});

test("a choice brings the keys that it needs, and one that nothing can mend is not offered", () => {
  const optionsOf = (key: string, keys: object) =>
    fieldsOf(prepareStudy(keys), {}).find(({ name }) => name === key)?.dial.options ?? [];
  expect(
    optionsOf("protocol", { kind: "csma", load: 1 }).find(({ text }) => text === "p-persistent")?.also,
  ).toMatchObject([
    { path: ["persistence"], value: "0.1" },
    { path: ["slotted"], value: "true" },
  ]);
  const phys = optionsOf("phy", {
    kind: "dcf",
    phy: "802.11a",
    mac: "standard",
    groups: [{ name: "a" }],
    sweep: { dataRate: [6, 54] },
  });
  expect(phys.map(({ text }) => text)).toEqual(["802.11a", "802.11g"]);
});

test("a key keeps its dial for as long as some part of the experiment reads it", () => {
  const study = prepareStudy({
    kind: "dcf",
    let: { mcs: 3 },
    rateControl: "arf",
    arrivalRate: "none",
    groups: [{ name: "a", to: "b", arrivalRate: 10, window: 16 }, { name: "b" }],
    cases: { A: {}, B: { "groups.a.window": 64 } },
  });
  const fields = fieldsOf(study, {});
  const shown = (key: string) =>
    fields.flatMap(({ name, dial }) => (name === key ? dial.options[dial.chosen].label : []));
  expect(["let.mcs", "arrivalRate", "groups.a.window", "window", "dataRate"].flatMap(shown)).toEqual([
    "3",
    "none",
    "16",
    "Set by the groups",
    "Set by the rate control",
  ]);
});
