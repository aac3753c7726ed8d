import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { CLI } from "../cli/command.js";
import { address, downloaded, folder, open, reaches } from "./playground-page.js";

const LAPTOP = { viewport: { width: 1366, height: 680 } };
const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true };
const PATIENCE = { timeout: 60_000 };
const MARKUP = '"><img src=x>';
const MARKERS = "#figure [aria-roledescription=marker]";

const ALOHA = `kind: csma
protocol: aloha
capture: none
samples: 2000
sweep: { load: [0.25, 0.5, 1] }
`;
const OUTAGE = `kind: link
threshold: 1
metrics: [outage]
samples: 2000
sweep: { snr: [1, 10, 100] }
`;
const TWO_METRICS = OUTAGE.replace("[outage]", "[outage, capacity]");
const LINK = `kind: link
metrics: [outage]
samples: 2000
sweep: { threshold: [1, 2, 3, 4, 5, 6, 7, 8], snr: [10, 30, 100] }
figure: { x: snr }
`;
const GROUPS = `kind: dcf
capture: none
samples: 2000
metrics: [throughput]
groups: [{ name: a, stations: 1 }, { name: b, stations: 2 }]
sweep: { window: [31, 32] }
`;

beforeAll(() => {
  writeFileSync(join(folder, "link.yaml"), LINK);
  execFileSync(process.execPath, [CLI, "run", "link.yaml", "--workers", "1", "--out", "link"], {
    cwd: folder,
    stdio: "pipe",
  });
}, 120_000);

async function report(device: typeof LAPTOP): Promise<Page> {
  const page = await open("", device.viewport.width, device);
  await page.goto(new URL("link/report.html", address).href);
  return page;
}

/** On a slow machine, a link's experiment runs out of the time that it may take unasked. */
async function run(yaml: string, device = LAPTOP): Promise<Page> {
  const page = await open(yaml, device.viewport.width, device);
  await page.waitForSelector("body[data-state]:not([data-state=formulas], [data-state=simulating])", PATIENCE);
  expect(await page.textContent("#problems")).toBe("");
  if (await page.locator("body[data-state=waiting]").count()) await page.click("#run");
  await reaches(page, "finished");
  return page;
}

async function append(page: Page, text: string): Promise<void> {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText(text);
}

const menuOf = (page: Page) => page.locator("#figures option").allTextContents();
const wordsOf = async (page: Page) => (await page.locator("#figure text").allTextContents()).join(" ");
const topOf = (page: Page, selector: string) =>
  page
    .locator(selector)
    .first()
    .evaluate((element) => element.getBoundingClientRect().top);

test("a typed formula is a line that follows the typing, with nothing simulated", async () => {
  const page = await run(OUTAGE);
  await page.evaluate(() => {
    const figure = document.querySelector("#figure");
    window.drawn = [];
    new MutationObserver(() => {
      if (document.body.dataset.state === "formulas") window.drawn.push(figure.innerHTML);
    }).observe(figure, { childList: true });
  });
  const beforeSimulation = () => page.evaluate(() => window.drawn.at(-1) ?? "");
  await append(page, "formula:\n  outage: marcump(1, 0, sqrt(2/snr))");
  await expect.poll(beforeSimulation, PATIENCE).toContain("Lines: your formula.");
  expect(await beforeSimulation()).not.toMatch(/Markers|Red rings/);
  await page.keyboard.type("/2");
  await expect.poll(beforeSimulation, PATIENCE).toMatch(/Thick lines: your formula.*Red rings/);
  expect(await beforeSimulation()).not.toContain("Markers");
});

test("a marker tells its numbers on hover and to the keyboard, from one tab stop", async () => {
  const page = await run(`${ALOHA}cases: ${JSON.stringify({ [MARKUP]: {}, Slotted: { slotted: true } })}`);
  const { points } = JSON.parse(await downloaded(page, "json"));
  const { simulated, low, high, verdict } = points[1].metrics.throughput;
  await page.locator(MARKERS).nth(1).hover({ force: true });
  const tip = await page.innerText("#tip");
  const told = /: 0.5\nSimulated: (.*)\n95% interval: \[(.*), (.*)\]\nFormula: (.*)\n/.exec(tip)?.slice(1).map(Number);
  expect(told).toEqual([simulated, low, high, 0.5 / Math.E].map((value) => expect.closeTo(value, 2)));
  expect(tip).toContain(MARKUP);
  expect(tip).toContain(`Verdict: ${verdict}`);
  expect(await page.locator("#stage script, #stage img").count()).toBe(0);
  await page.mouse.move(0, 0);
  expect(await page.textContent("#tip")).toBe("");

  await page.focus("#run");
  await page.keyboard.press("Tab");
  expect(await page.textContent("#tip")).toContain(": 0.25\n");
  await page.keyboard.press("ArrowRight");
  expect(await page.innerText("#tip")).toBe(tip);
  await page.keyboard.press("ArrowUp");
  expect(await page.textContent("#tip")).toMatch(/^Slotted\n.*: 0.5\n/);
  await page.keyboard.press("Tab");
  expect(await page.locator("#settings :focus").count()).toBe(1);
  expect(await page.textContent("#tip")).toBe("");
});

test("a tap tells a marker's numbers, within the screen", async () => {
  const page = await run(ALOHA, PHONE);
  await page.locator(MARKERS).nth(2).tap({ force: true });
  await expect.poll(() => page.textContent("#tip")).toContain(": 1\nSimulated");
  const { x, width } = await page.locator("#tip").boundingBox();
  expect([x >= 0, x + width <= PHONE.viewport.width]).toEqual([true, true]);
});

test("a marker's numbers stay on show, and up to date, while a run redraws the figure", async () => {
  const page = await run(ALOHA.replace(/sweep.*/, "load: 1\ncases: { Pure: {}, Slotted: { slotted: true } }"));
  await page.evaluate(() => {
    const figure = document.querySelector("#figure");
    const pressEnd = () => figure.dispatchEvent(new KeyboardEvent("keydown", { key: "End" }));
    new MutationObserver(() => document.body.dataset.state === "formulas" && pressEnd()).observe(figure, {
      childList: true,
    });
  });
  await append(page, "title: Again");
  await page.waitForSelector("body[data-state=finished] #title:text('Again')", PATIENCE);
  expect(await page.textContent("#tip")).toContain("Slotted\nSimulated");
});

test("backoff rules show as cases, with their differences", async () => {
  const page = await run(`kind: dcf
capture: none
samples: 2000
metrics: [throughput]
cases: { Standard: {}, Gentle: { backoff: didd } }
against: Standard
sweep: { stations: [3, 4] }`);
  expect(await wordsOf(page)).toMatch(/Change \(%\).*Standard Gentle/);
  expect(await page.textContent("#report")).toMatch(/Against Standard.*didd/is);
  await page.focus("#figure");
  await page.keyboard.press("End");
  expect(await page.textContent("#tip")).toMatch(/^Gentle\n.*Difference from Standard: /s);
});

test("a solution shows in the figure, at its marker and in words", async () => {
  const search = "solve: { for: load, between: [0.1, 5], maximize: throughput }";
  const page = await run(ALOHA.replace(/sweep.*/, search));
  expect((await menuOf(page))[0]).toContain("solved for the largest throughput");
  expect(await page.locator(MARKERS).first().getAttribute("aria-label")).toMatch(/bracket.*Formula: 0\.50?\b/s);
  expect(await page.locator("#report h2").first().textContent()).toContain("load");
});

test("the map of positions is in the menu", async () => {
  const page = await run(`kind: dcf
fading: none
samples: 1000
metrics: [throughput]
groups:
  - { name: laptop, stations: 2, to: router, position: [15, 0] }
  - { name: router, stations: 1, to: laptop, position: [0, 0] }`);
  await page.selectOption("#figures", { label: "Map of the positions" });
  await expect.poll(() => wordsOf(page), PATIENCE).toContain("laptop ×2");
});

test("the menu tells the network from its groups", async () => {
  const page = await run(GROUPS);
  expect(await menuOf(page)).toEqual(["Throughput S, whole network", "Throughput S, by group"]);
});

test("under disagree the figure is one that disagrees, until the reader chooses", async () => {
  const page = await run(`${TWO_METRICS}formula: { capacity: 9 }\n`);
  expect(await page.textContent("#status")).toBe("Verdict: disagree");
  expect(await page.locator("#figures :checked").textContent()).toMatch(/capacity.*\(disagrees\)/i);
  expect(await page.textContent("#caption")).toContain("rejected");
  await page.selectOption("#figures", { index: 1 });
  await append(page, "title: Again");
  await page.waitForSelector("body[data-state=finished] #title:text('Again')", PATIENCE);
  expect(await page.textContent("#caption")).toMatch(/^Outage/);
});

test("a laptop shows figure, sliders and text at once, and typing moves nothing", async () => {
  const page = await run(`${"# A long text.\n".repeat(40)}${ALOHA}`);
  const boxes = () => Promise.all(["#editor", "#controls"].map((part) => page.locator(part).boundingBox()));
  const before = await boxes();
  for (const { y, height } of [...before, await page.locator("#figure svg").boundingBox()]) {
    expect(height).toBeGreaterThan(200);
    expect(y + height).toBeLessThanOrEqual(LAPTOP.viewport.height);
  }
  await append(page, "fading: ");
  await page.keyboard.insertText("kappa");
  await reaches(page, "problems");
  expect(await boxes()).toEqual(before);
  expect(await topOf(page, "#problems li")).toBeLessThan(LAPTOP.viewport.height - 30);
  await page.keyboard.insertText("-mu(kappa=1, mu=2)");
  await reaches(page, "finished");
  expect(await boxes()).toEqual(before);
});

test("on a phone the slider and the text stay where they are while the results change", async () => {
  const page = await run(`${OUTAGE}formula: { outage: 1 - exp(-1/snr) }\n`, PHONE);
  const slider = "#controls input[type=range][aria-label*=threshold i]";
  await page
    .locator(slider)
    .first()
    .evaluate((element) => element.scrollIntoView({ block: "end" }));
  await page.locator(slider).first().focus();
  const [top, height] = [await topOf(page, slider), (await page.locator("#stage").boundingBox()).height];
  await page.keyboard.press("End");
  await page.waitForSelector("#status .disagree", PATIENCE);
  expect((await page.locator("#stage").boundingBox()).height).toBeGreaterThan(height + 20);
  await expect.poll(async () => Math.abs((await topOf(page, slider)) - top)).toBeLessThan(2);

  await page.click(".cm-content");
  await append(page, "\n");
  const textTop = await topOf(page, "#editor");
  await page.keyboard.insertText("title: A title so long that it takes two lines on a phone");
  await page.waitForSelector("body[data-state=finished] #title:text('two lines')", PATIENCE);
  await expect.poll(async () => Math.abs((await topOf(page, "#editor")) - textTop)).toBeLessThan(2);
});

test("on a phone a slider stays under the finger that drags it, and follows it", async () => {
  const page = await run(`${OUTAGE}formula: { outage: 1 - exp(-1/snr) }\n`, { ...PHONE, isMobile: true });
  const slider = page.locator("#controls input[type=range][aria-label*=threshold i]:enabled").first();
  await slider.evaluate((element) => element.scrollIntoView({ block: "center" }));
  const { x, y, width, height } = await slider.boundingBox();
  const [value, max] = await slider.evaluate(({ value, max }) => [Number(value), Number(max)]);
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...shares) =>
    screen.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: shares.map((share) => ({ x: x + share * width, y: y + height / 2 })),
    });
  await touch("touchStart", value / max);
  for (const share of [0.7, 0.8, 0.9]) await touch("touchMove", share);
  await page.waitForSelector("#status .disagree", PATIENCE);
  await expect.poll(async () => Math.abs((await slider.boundingBox()).y - y)).toBeLessThan(2);
  await touch("touchMove", 0);
  await expect.poll(() => slider.inputValue()).toBe("0");
  await touch("touchEnd");
  await page.waitForSelector("body[data-state=finished] #controls[aria-busy=false]", PATIENCE);
  await expect.poll(async () => Math.abs((await slider.boundingBox()).y - y)).toBeLessThan(2);
});

test("a table stays as the reader left it", async () => {
  const page = await run(TWO_METRICS);
  for (const summary of await page.locator("#report summary").all()) await summary.click();
  await append(page, "title: Again");
  await page.waitForSelector("body[data-state=finished] #title:text('Again')", PATIENCE);
  expect(await page.locator("#report details").evaluateAll((all) => all.map(({ open }) => open))).toEqual([
    false,
    true,
  ]);
});

test.each([
  ["the playground", () => run(LINK, PHONE)],
  ["a report", () => report(PHONE)],
])("on a phone, %s has a whole, legible figure, and verdicts in view", async (_, opened) => {
  const page = await opened();
  const texts = await page.locator("figure text").evaluateAll((all) =>
    all.map((text) => ({
      size: Number.parseFloat(getComputedStyle(text).fontSize) * text.ownerSVGElement.getScreenCTM().a,
      right: text.getBoundingClientRect().right,
    })),
  );
  expect(texts.length).toBeGreaterThan(20);
  expect(texts.filter(({ size, right }) => size < 11 || right > PHONE.viewport.width)).toEqual([]);
  expect((await page.locator("table").first().boundingBox()).width).toBeGreaterThan(PHONE.viewport.width);
  const { x, width } = await page.locator("td .agree").first().boundingBox();
  expect(x + width).toBeLessThanOrEqual(PHONE.viewport.width);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test("of eight series and their asymptotes, only the asymptotes are dotted", async () => {
  const page = await report(LAPTOP);
  const patterns = await page
    .locator(".mark-line path")
    .evaluateAll((all) => all.map((line) => line.getAttribute("stroke-dasharray").split(",").map(Number)));
  const isDotted = ([dash, gap]) => dash < 4 && gap > 0;
  expect(patterns.filter(isDotted)).toHaveLength(8);
  expect(new Set(patterns.filter((pattern) => !isDotted(pattern)).map(String)).size).toBe(8);
});
