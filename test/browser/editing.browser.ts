import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { address, downloaded, open, reaches, retype } from "./playground-page.js";

const QUICK = "kind: outage\nthreshold: 2\nsamples: 1000\n";
const PATIENTLY = { timeout: 30_000 };
const textOf = async (page: Page) => (await page.locator(".cm-line").allTextContents()).join("\n");
const linkedText = (page: Page) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get("yaml");

test("a link that is cut anywhere says so and runs nothing, and the whole link runs", async () => {
  const page = await open("kind: link\nsamples: 1000\nsweep: {snr: [1, 2]}\ntitle: κ");
  await reaches(page, "finished");
  await page.selectOption("#figures", { index: 1 });
  await expect.poll(() => page.url(), PATIENTLY).toContain("figure=");
  const link = page.url();
  const chosen = await page.inputValue("#figures");
  const cuts = Array.from(link.slice(address.length), (_, length) => link.slice(0, address.length + length)).slice(1);
  const states = await page.evaluate(async (cuts) => {
    const states: unknown[] = [];
    for (const cut of cuts) {
      document.body.dataset.state = "";
      history.replaceState(null, "", cut);
      dispatchEvent(new Event("hashchange"));
      states.push(document.body.dataset.state);
    }
    return states;
  }, cuts);
  expect(states).toEqual(cuts.map(() => "incomplete"));
  expect([await page.textContent("#counts"), await page.isDisabled("#svg")]).toEqual(["", true]);
  await page.reload();
  await reaches(page, "incomplete");
  expect(await page.textContent("#status")).toContain("this link is incomplete");
  expect([await textOf(page), await page.locator("#figure svg").count()]).toEqual(["", 0]);
  await page.goto(link);
  await reaches(page, "finished");
  expect(await page.inputValue("#figures")).toBe(chosen);
});

test("the links of earlier releases open whole", async () => {
  const page = await open(QUICK);
  for (const row of readFileSync(new URL("../data/links.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n")) {
    const { fragment, text } = JSON.parse(row);
    await page.goto(address + fragment.slice(0, -1));
    await reaches(page, "incomplete");
    await page.goto(address + fragment);
    await reaches(page, "finished");
    expect(await downloaded(page, "yaml")).toBe(text);
  }
});

test("undo stops at the text that the page opened on", async () => {
  const page = await open(QUICK);
  await retype(page, "kind: csma");
  for (let count = 0; count < 4; count++) await page.keyboard.press("Control+Z");
  expect(await textOf(page)).toBe(QUICK);
  await expect.poll(() => linkedText(page), PATIENTLY).toBe(QUICK);
});

test("Reload and Back keep what was typed just before", async () => {
  const page = await open(QUICK);
  // With the page's timers stopped, no pause can pass, however slow the machine.
  await page.addInitScript(() => Object.assign(window, { setTimeout: () => 1 }));
  await page.reload();
  await retype(page, QUICK);
  await page.keyboard.type("# one");
  await page.reload();
  expect(await textOf(page)).toBe(`${QUICK}# one`);
  await page.selectOption("#examples", "Outage against three interferers");
  await retype(page, QUICK);
  await page.keyboard.type("# two");
  await page.goBack();
  await expect.poll(() => textOf(page), PATIENTLY).toBe(`${QUICK}# one`);
  await page.goForward();
  await expect.poll(() => textOf(page), PATIENTLY).toBe(`${QUICK}# two`);
});

test("a value typed before a click on Run is run, and an indented text keeps its comments", async () => {
  const text = "  # mine\n  kind: outage # too\n  samples: 1000\n";
  const page = await open(text);
  await reaches(page, "finished");
  await page.evaluate(() => {
    for (const fold of document.querySelectorAll<HTMLDetailsElement>("#settings details")) fold.open = true;
  });
  await page.getByRole("textbox", { name: /^Value of .*threshold/i }).fill("3 dB");
  await page.click("#run");
  expect(await page.getAttribute("body", "data-state")).not.toBe("stopped");
  await reaches(page, "finished");
  expect(await textOf(page)).toBe(`${text}  threshold: 3 dB\n`);
});

test("the default title names no law, the examples are grouped, and downloads are named after what they hold", async () => {
  const page = await open();
  expect(await page.textContent("#title")).not.toMatch(/[κμ]/);
  expect(await page.locator("#examples optgroup[label*=thesis] option").count()).toBe(19);
  const fileName = async () =>
    (await Promise.all([page.waitForEvent("download"), page.click("#yaml")]))[0].suggestedFilename();
  await page.selectOption("#examples", "Combining branches under Rayleigh fading");
  expect(await fileName()).toBe("link-diversity.yaml");
  await retype(page, QUICK);
  expect(await fileName()).toBe("experiment.yaml");
});

test("a slip of indentation and an open bracket are marked on their own lines", async () => {
  const page = await open("kind: outage\n  samples: 1000\nseed: 2");
  const marked = () => page.locator(".cm-line:has(.cm-lintRange-error)").allTextContents();
  await expect.poll(marked, PATIENTLY).toEqual(["  samples: 1000"]);
  expect(await page.textContent("#problems")).toMatch(/^Line 2.*indented too far/);
  await retype(page, "kind: outage\nsweep: {seed: [1, 2]\nsamples: 1000");
  await expect.poll(marked, PATIENTLY).toEqual(["sweep: {seed: [1, 2]"]);
  expect(await page.textContent("#problems")).toMatch(/^Line 2.*never closed/);
});
