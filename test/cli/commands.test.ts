import { once } from "node:events";
import { expect, test } from "vitest";
import { sampler } from "../../src/index.js";
import { Sandbox } from "./command.js";

test("sample prints the library's samples, to the last bit", async () => {
  const { stdout } = await new Sandbox().fadesim("sample", "rice(kappa=3)", "-n", "3e3", "--seed", "5");
  expect(stdout.trimEnd().split("\n").map(Number)).toEqual(sampler("rice(kappa=3)", { seed: 5 }).fill(Array(3000)));
});

test("sample ends quietly when its reader leaves", async () => {
  const { child, ended } = new Sandbox().launch("sample", "rayleigh", "-n", "1e12");
  await once(child.stdout as never, "data");
  child.stdout?.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

test("eval gives the Rayleigh law", async () => {
  const { stdout } = await new Sandbox().fadesim("eval", "rayleigh", "--at", "1", "--format", "json");
  const [{ x, pdf, sf }] = JSON.parse(stdout);
  expect([x, pdf, sf]).toEqual([1, expect.closeTo(2 / Math.E, 12), expect.closeTo(1 / Math.E, 12)]);
});

test("examples lists and copies, and keeps an edited copy", async () => {
  const box = new Sandbox();
  expect((await box.fadesim("examples")).stdout).toMatch(/^First steps:\n {2}outage +\S.*\n {2}csma +\S/);
  await box.fadesim("examples", "csma");
  expect(box.read("csma.yaml")).toContain("kind: csma");
  box.write("csma.yaml", "mine");
  expect((await box.fadesim("examples", "csma")).status).toBe(2);
  expect(box.read("csma.yaml")).toBe("mine");
});
