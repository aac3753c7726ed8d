import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { open as openPage, reaches, retype } from "./playground-page.js";

const DCF = "kind: dcf\nsamples: 2000\nmetrics: [throughputMbps]\n";
const OUTAGE = "kind: outage\nsamples: 1000\n";
let page: Page;

async function open(yaml: string, width?: number): Promise<void> {
  page = await openPage(yaml, width);
  await settled();
}

const settled = () => page.waitForSelector("#controls[aria-busy=false]:not([disabled])", { timeout: 60_000 });
const named = (name: string) => page.locator("#controls").getByLabel(name, { exact: true });
const slider = (name: string) => named(name).and(page.locator("input"));
const menu = (name: string) => named(name).and(page.locator("select"));
const box = (name: string) => named(`Value of ${name}`);
const rowOf = (input: Locator) => input.locator("..");
const unfold = (section: string) => page.getByRole("group", { name: section, exact: true }).locator("summary").click();
const text = async () => (await page.locator(".cm-line").allTextContents()).join("\n");
const keys = async () => parse(await text());
const errors = () => page.locator(".control .error").allTextContents();

async function choose(name: string, label: string): Promise<void> {
  await menu(name).selectOption({ label });
  await settled();
}

async function enter(name: string, value: string): Promise<void> {
  await box(name).fill(value);
  await box(name).press("Enter");
  await settled();
}

/** The values of a slider, from left to right. It is left at the last. */
async function stopsOf(name: string): Promise<string[]> {
  const stops = await slider(name).evaluate((input: HTMLInputElement) =>
    Array.from({ length: Number(input.max) + 1 }, (_, index) => {
      input.valueAsNumber = index;
      input.dispatchEvent(new Event("input"));
      return input.ariaValueText as string;
    }),
  );
  await settled();
  return stops;
}

test("each number under let has a slider that keeps its unit, and a box that shows all of it", async () => {
  const names = "{ a: -3, b: 0, c: 1e-12, d: 1e14, D: 1e8, e: 6 dB, L: 2, long: 123456789.125, twice: 2*L }";
  await open(`${OUTAGE}let: ${names} # mine\nthreshold: e\ninterferers: L`, 390);
  const shown = { a: "-3", b: "0", c: "1e-12", d: "1e14", D: "1e8", e: "6 dB", long: "123456789.125" };
  for (const [name, value] of Object.entries(shown)) {
    expect(await box(name).inputValue()).toBe(value);
    expect(await box(name).evaluate((input) => input.scrollWidth - input.clientWidth)).toBe(0);
  }
  for (const name of ["a", "b", "c", "D", "e", "L"]) await slider(name).press("ArrowRight");
  await settled();
  const moved = { a: -2.8, b: 0.035, c: 1.1e-12, d: 1e14, D: 1.1e8, e: "6.5 dB", L: 3, twice: "2*L" };
  expect((await keys()).let).toMatchObject(moved);
  expect(await text()).toContain("# mine");
  expect(await named("twice").textContent()).toBe("= 2*L");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});

test("a change of PHY takes the other keys along, and offers only what that PHY has", async () => {
  await open(`${DCF}dataRate: 11`);
  await unfold("Physical layer");
  for (const name of ["Bandwidth (MHz)", "Aggregation (frames)", "Reception"])
    expect(await named(name).count()).toBe(0);
  await choose("Physical layer", "802.11a");
  expect(await rowOf(menu("Physical layer")).textContent()).toContain("Set Data rate (Mb/s) to 12");
  expect(await stopsOf("Data rate (Mb/s)")).toEqual(["6", "9", "12", "18", "24", "36", "48", "54"]);
  await choose("Physical layer", "802.11ax");
  expect(await named("Data rate (Mb/s)").count()).toBe(0);
  expect(await stopsOf("Guard interval (ns)")).toEqual(["800", "1600", "3200"]);
  expect(await stopsOf("Bandwidth (MHz)")).toEqual(["20", "40", "80", "160"]);
  for (const name of ["Modulation and code (MCS)", "Spatial streams", "Aggregation (frames)"]) await stopsOf(name);
  await choose("Reception", "coded");
  expect(await keys()).toMatchObject({ mcs: 11, streams: 4, aggregation: 64, reception: "coded" });
  await choose("Physical layer", "802.11n");
  expect(await keys()).toMatchObject({ mcs: 7, bandwidth: 40, guardInterval: 800 });
  await choose("Rate control", "arf");
  expect(await named("Modulation and code (MCS)").textContent()).toBe("Set by the rate control");
  await choose("Physical layer", "802.11b");
  expect(await keys()).toEqual({ ...parse(DCF), phy: "802.11b", rateControl: "arf", aggregation: 1 });
  await reaches(page, "finished");
});

test("a typed backoff rule stays in the menu when a named one replaces it", async () => {
  await open(`${DCF}backoff:\n  failure: min(3 * W, 1024)`);
  await choose("Backoff rule", "mild");
  expect((await keys()).backoff).toBe("mild");
  expect(await rowOf(menu("Backoff rule")).textContent()).toContain("What you typed stays in this menu");
  await choose("Backoff rule", "your own rule");
  expect((await keys()).backoff).toEqual({ failure: "min(3 * W, 1024)" });
});

test("groups have their own sliders, and a key that is decided elsewhere says by what", async () => {
  await open(`${DCF}groups:
  - { name: phone, stations: 2, to: ap, position: [10, 0] }
  - { name: ap, stations: 1, arrivalRate: none, position: [0, 0] }
cases: { A: { window: 16, stages: 2 }, B: { window: 64 } }
sweep: { payloadBytes: [100, 1000] }`);
  await slider("ap Position y (m)").press("ArrowLeft");
  expect((await keys()).groups[1].position).toEqual([0, -1]);
  expect(await named("Number of stations N").textContent()).toBe("Set by the groups");
  expect(await named("Initial window W").textContent()).toBe("Set by the cases");
  expect(await named("Payload (bytes)").textContent()).toBe("Swept: 100, 1000");
  expect(await rowOf(slider("Backoff stages")).textContent()).toContain("Some cases set their own");
});

test("the old law's slider cannot undo a change of law, and the interferers can follow the fading", async () => {
  await open(`${OUTAGE}fading: rice(kappa=3)\ninterferer: nakagami(m=4)`);
  const disabledAtOnce = await menu("Fading").evaluate((select: HTMLSelectElement) => {
    select.value = "Nakagami";
    select.dispatchEvent(new Event("change"));
    return document.querySelector<HTMLInputElement>("[aria-label='Fading κ']")?.disabled;
  });
  expect(disabledAtOnce).toBe(true);
  await slider("Fading m").press("ArrowRight");
  await choose("Fading of the interferers", "as fading");
  expect(await keys()).toEqual({ ...parse(OUTAGE), fading: "nakagami(m=2.2)" });
  expect(await box("Fading of the interferers m").count()).toBe(0);
});

test.each([390, 1280])("at %i px an error shows at its control, and nothing moves or folds", async (width) => {
  await open(DCF, width);
  await unfold("Access to the medium");
  await enter("Initial window W", "-1");
  expect(await rowOf(box("Initial window W")).locator(".error").textContent()).toContain("out of range");
  await enter("Backoff stages", "3");
  expect(await box("Initial window W").getAttribute("aria-invalid")).toBe("true");
  expect(await box("Backoff stages").getAttribute("aria-invalid")).toBeNull();
  await enter("Initial window W", "8");
  expect(await errors()).toEqual([]);

  // The cure of an error takes its message away, above the control that is in use.
  await enter("Initial window W", "1e6");
  await enter("Backoff stages", "20");
  expect(await errors()).toHaveLength(1);
  const held = await slider("Backoff stages").elementHandle();
  await held?.focus();
  const before = await held?.boundingBox();
  await held?.press("Home");
  await settled();
  expect(await errors()).toEqual([]);
  await expect.poll(async () => Math.abs(Number((await held?.boundingBox())?.y) - Number(before?.y))).toBeLessThan(2);
});

test("a slider that is held keeps its place while an error above it is cured", async () => {
  await open(`${OUTAGE}let: { a: -1, b: 0 }\ninterferers: 2\nthreshold: a + b + 2`);
  await enter("a", "-3");
  expect(await errors()).toHaveLength(1);
  const before = await slider("b").boundingBox();
  await slider("b").hover();
  await page.mouse.down();
  await page.mouse.move(Number(before?.x) + Number(before?.width), Number(before?.y));
  await reaches(page, "finished");
  expect(await slider("b").boundingBox()).toEqual(before);
  await page.mouse.up();
  await settled();
  expect(await errors()).toEqual([]);
});

test("the controls outlast Stop and a mistake in the text", async () => {
  await open(`${DCF.replace("2000", "1e12")}fading: rice(kappa=3)\nstations: 5`);
  await reaches(page, "waiting");
  await page.evaluate(() => {
    document.getElementById("run")?.click();
    document.getElementById("run")?.click();
  });
  await reaches(page, "stopped");
  await settled();
  await retype(page, `${DCF}fading: hoyt(eta=0.5)\nstations: -5`);
  await settled();
  expect(await errors()).toEqual([expect.stringContaining("-5 is out of range")]);
  expect(await slider("Fading κ").isDisabled()).toBe(true);
  await slider("Number of stations N").press("ArrowRight");
  await settled();
  expect(await keys()).toMatchObject({ fading: "hoyt(eta=0.5)", stations: 6 });
  expect(await errors()).toEqual([]);
});
