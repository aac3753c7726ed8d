import { expect, test } from "vitest";
import { HOSTILE } from "../report/results.js";
import { downloaded, expectPointsOfCommand, open, reaches, retype } from "./playground-page.js";

test("it opens on a run that agrees, fits a phone, and gives its files", async () => {
  const page = await open(undefined, 360);
  await reaches(page, "finished");
  expect(await page.textContent("#status")).toBe("Verdict: agree");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  expect(await downloaded(page, "svg")).toMatch(/^<svg/m);
  expect(await downloaded(page, "csv")).toContain("throughput");
});

test("a slider moved with the keyboard changes the text, the figure and the link", async () => {
  const page = await open();
  await reaches(page, "finished");
  const before = await page.innerHTML("#figure");
  await page.getByRole("slider", { name: "Fading κ", exact: true }).press("End");
  await expect.poll(() => page.innerHTML("#figure"), { timeout: 30_000 }).not.toBe(before);
  const yaml = await downloaded(page, "yaml");
  expect(yaml).toMatch(/kappa-mu\(kappa=\d\d+, mu=1\)/);
  await expect
    .poll(() => new URLSearchParams(new URL(page.url()).hash.slice(1)).get("yaml"), { timeout: 30_000 })
    .toBe(yaml);
});

test.each([
  "kind: csma\nfading: eta-mu(eta=0.3, mu=1)\nthreshold: -8 dB\ncapture: first\nsamples: 20000\nsweep: {load: [1, 5]}",
  "kind: dcf\nsamples: 20000\ngroups: [{name: a, stations: 2}, {name: b, dataRate: 11}]",
  "kind: link\nmodulation: 16-qam\nprecision: 5%\nsweep: {snr: [5 dB, 13 dB]}",
  "kind: link\nlet: {k: 2}\nsnr: 5*L\ngain: sum(power(rice(kappa=k)), L)\nthreshold: 1\nsamples: 20000\nsweep: {let.L: [1, 2]}\nformula:\n  outage: marcump(L, sqrt(2*L*k), sqrt(2*(1+k)*threshold/snr))",
])("an edited experiment gives the points of the command: %j", async (yaml) => {
  const page = await open();
  await reaches(page, "finished");
  await retype(page, yaml);
  await reaches(page, "finished");
  await expectPointsOfCommand(await downloaded(page, "json"), yaml);
});

test("several workers give the points of the command", async () => {
  const yaml = "kind: csma\nfading: rice(kappa=2)\nsamples: 200000\nsweep: {load: [0.5, 1, 2, 5, 10, 20]}";
  const page = await open(yaml);
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 5 }));
  await page.reload();
  await reaches(page, "finished");
  // One keeps the session, one serves the controls, and four simulate.
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(6);
  await expectPointsOfCommand(await downloaded(page, "json"), yaml);
});

test("a study with cases, a comparison and a search runs to its end", async () => {
  const page = await open(`kind: csma
protocol: aloha
capture: none
samples: 5000
metrics: [throughput]
cases: { Pure: {}, Slotted: { slotted: true } }
against: Pure
solve: { for: load, between: [0.1, 5], maximize: throughput }
figure: { yLabel: Best load }`);
  await reaches(page, "finished");
  expect(await downloaded(page, "svg")).toContain("Best load");
});

test("a bad key is shown at its line, and mending it runs again", async () => {
  const page = await open();
  await retype(page, "kind: outage\ntreshold: 3");
  await reaches(page, "problems");
  expect(await page.textContent("#problems")).toMatch(/2.*did you mean "threshold"/);
  await page.waitForSelector(".cm-lintRange-error");
  await retype(page, "kind: outage\nthreshold: 3");
  await reaches(page, "finished");
});

test("a heavy experiment from a link waits for a click, and can be stopped", async () => {
  const page = await open("kind: dcf\nsamples: 1e12");
  await reaches(page, "waiting");
  await page.click("#run");
  await reaches(page, "simulating");
  await page.click("#run");
  await reaches(page, "stopped");
  await retype(page, "kind: outage\nsamples: 1000");
  await reaches(page, "finished");
});

test("a hostile title in a link stays text", async () => {
  const page = await open(
    JSON.stringify({ kind: "outage", title: HOSTILE, samples: 1000, sweep: { threshold: [1, 2] } }),
  );
  await reaches(page, "finished");
  expect(await page.textContent("#title")).toContain("<script>");
  expect(await page.locator("main script, main img:not(.cm-widgetBuffer)").count()).toBe(0);
});
