import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { reportFiles } from "../../src/report/pages/report.js";
import { HOSTILE, noisyErrors } from "../report/results.js";
import { launchBrowser } from "./chromium.js";

const CLI = resolve("dist/cli/main.js");
const [PHONE, DESKTOP] = [360, 1280];
const PAGES = ["traced/report.html", "several/index.html", "several/outage/report.html"];

let folder: string;
let browser: Browser;

function fadesim(...args: string[]): void {
  execFileSync(process.execPath, [CLI, ...args], { cwd: folder, stdio: "pipe" });
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "fadesim-browser-"));
  const sweep = { fading: ["rayleigh", "kappa-mu(kappa=2, mu=1.5)"], stations: [5, 10, 20] };
  writeFileSync(join(folder, "hostile.json"), JSON.stringify({ kind: "dcf", title: HOSTILE, sweep }));
  const effort = ["--set", "samples=20000"];
  fadesim("run", "hostile.json", ...effort, "--out", "traced", "--trace", "trace.jsonl", "--junit", "junit.xml");
  const groups = [
    { name: "near", stations: 2 },
    { name: "far", stations: 3, distance: 2 },
  ];
  const network = { kind: "dcf", groups, metrics: ["throughput"], sweep: { snr: ["30 dB", "40 dB"] } };
  writeFileSync(join(folder, "groups.json"), JSON.stringify({ ...network, title: "Two groups" }));
  writeFileSync(join(folder, "hidden.json"), JSON.stringify({ ...network, hidden: [["near", "far"]] }));
  fadesim(
    "run",
    "hostile.json",
    "groups.json",
    "hidden.json",
    resolve("experiments/outage.yaml"),
    ...effort,
    "--out",
    "several",
  );
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true, force: true });
});

/** `incidents` collects whatever a self-contained page must not cause. */
async function open(file: string, width = DESKTOP): Promise<{ page: Page; incidents: string[] }> {
  const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
  onTestFinished(() => page.close());
  const address = pathToFileURL(join(folder, file)).href;
  const incidents: string[] = [];
  page.on("request", (request) => request.url() !== address && incidents.push(`request for ${request.url()}`));
  page.on("console", (message) => incidents.push(message.text()));
  page.on("pageerror", (error) => incidents.push(error.message));
  await page.goto(address);
  return { page, incidents };
}

test.each(PAGES)("%s opens offline, asks for nothing, and shows its verdict on the first screen", async (file) => {
  const { page, incidents } = await open(file, PHONE);
  expect((await page.getByRole("heading", { name: /^Verdict: / }).boundingBox())?.y).toBeLessThan(400);
  expect(incidents).toEqual([]);
});

test.each(PAGES)("%s does not scroll sideways on a phone, even with every table unfolded", async (file) => {
  const { page } = await open(file, PHONE);
  for (const summary of await page.locator("details:not([open]) summary").elementHandles()) await summary.click();
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(PHONE);
});

test("every figure is drawn at a legible size, with no label cut off", async () => {
  const { page } = await open("traced/report.html");
  const figures = await page.locator("figure svg").evaluateAll((all) =>
    all.map((svg) => {
      const frame = svg.getBoundingClientRect();
      const cut = [...svg.querySelectorAll("text")].filter((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        const inside = left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
        return text.textContent && !inside;
      });
      return { width: frame.width, cut: cut.map((text) => text.textContent) };
    }),
  );
  expect(figures.length).toBeGreaterThan(5);
  expect(figures.filter(({ width, cut }) => width < 450 || cut.length > 0)).toEqual([]);
  expect(await page.getByRole("heading", { name: "Timeline" }).isVisible()).toBe(true);
});

test("a hostile title stays text in the index and in the report that it links to", async () => {
  const { page } = await open("several/index.html");
  expect(await page.locator("script, img").count()).toBe(0);
  await page.getByRole("link", { name: HOSTILE }).click();
  await page.waitForURL(/report\.html$/);
  expect(await page.title()).toBe(HOSTILE);
  expect(await page.locator("h1").textContent()).toBe(HOSTILE);
  expect(await page.locator("script, img").count()).toBe(0);
});

test("a report links to its data, and back to its index if it has one, also when it is drawn again", async () => {
  fadesim("report", "several/outage/results.json");
  for (const file of PAGES) {
    const { page } = await open(file);
    const targets = await page.locator("nav a").evaluateAll((links) => links.map(({ href }) => href));
    expect(targets.map((href) => basename(href))).toEqual(expect.arrayContaining(["results.csv", "results.json"]));
    expect(targets.filter((href) => !existsSync(new URL(href)))).toEqual([]);
  }
  const { page } = await open("several/hostile/report.html");
  await page.getByRole("link", { name: "All experiments" }).click();
  await page.getByRole("link", { name: /outage/i }).click();
  await page.getByRole("link", { name: "All experiments" }).click();
  await page.waitForURL(/index\.html$/);
});

test("the index and the report give one model error, over the network and its groups", async () => {
  const report = await (await open("several/groups/report.html")).page.locator("li").first().textContent();
  const [, title, error] = /^(.*?):.*?; ((?:within|off by up to) [\d.]+%)/.exec(report);
  const { page } = await open("several/index.html");
  expect(await page.getByRole("row", { name: "Two groups" }).textContent()).toContain(`${title}: ${error}`);
});

test("a caption keeps an abbreviation, and a verdict says that there is no formula", async () => {
  const { page } = await open("several/hidden/report.html");
  expect(await page.locator("figcaption").first().textContent()).toContain("against SNR (dB)");
  expect(await page.getByText("Nothing was compared, since there is no formula.").isVisible()).toBe(true);
});

test("errors that lean to one side are not called noise", async () => {
  const errors = [...Array(8).fill(0.05), ...Array(16).fill(0)];
  writeFileSync(join(folder, "lean.html"), (await reportFiles(noisyErrors(errors))).get("report.html"));
  const text = await (await open("lean.html")).page.locator("main").textContent();
  expect(text).toContain("too high at 8 of 24 values");
  expect(text).not.toContain("beyond the noise");
});

test.each([
  ["traced/throughput.svg", "svg"],
  ["traced/timeline.svg", "svg"],
  ["junit.xml", "testsuites"],
])("%s is well-formed XML", async (file, root) => {
  const { page } = await open("several/index.html");
  const parsed = await page.evaluate(
    (source) => {
      const xml = new DOMParser().parseFromString(source, "application/xml");
      return { root: xml.documentElement.tagName, error: xml.querySelector("parsererror")?.textContent };
    },
    readFileSync(join(folder, file), "utf8"),
  );
  expect(parsed).toEqual({ root, error: undefined });
});
