// Importing this gives a test file a playground and a browser.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { CLI, Sandbox } from "../cli/command.js";
import { launchBrowser } from "./chromium.js";

export const folder = mkdtempSync(join(tmpdir(), "fadesim-playground-"));
export const address = pathToFileURL(join(folder, "page.html")).href;
let browser: Browser;

beforeAll(async () => {
  execFileSync(process.execPath, [CLI, "playground", "--out", "page.html"], { cwd: folder, stdio: "pipe" });
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Opens the page offline, and expects it to ask for nothing and to throw nothing. */
export async function open(yaml?: string, width = 1280, device: object = {}): Promise<Page> {
  const page = await browser.newPage({ offline: true, viewport: { width, height: 800 }, ...device });
  const troubles: string[] = [];
  page.on("request", (request) => /^https?:/.test(request.url()) && troubles.push(request.url()));
  page.on("pageerror", ({ message }) => troubles.push(message));
  page.on("dialog", (dialog) => troubles.push(dialog.message()));
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(yaml === undefined ? address : `${address}#${new URLSearchParams({ yaml })}`);
  return page;
}

export const reaches = (page: Page, state: string) =>
  page.waitForSelector(`body[data-state=${state}]`, { timeout: 60_000 });

export async function downloaded(page: Page, type: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#${type}`)]);
  return readFileSync(await download.path(), "utf8");
}

export async function retype(page: Page, text: string): Promise<void> {
  await page.click(".cm-content");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text);
}

/** Expects the page's JSON to hold the points that the command finds. */
export async function expectPointsOfCommand(json: string, yaml: string): Promise<void> {
  const { points } = await new Sandbox({ "a.yaml": yaml }).result("a.yaml");
  const nearly = (_: string, value: unknown) =>
    typeof value === "number"
      ? expect.toSatisfy((other) => Math.abs(other - value) <= 1e-9 * Math.abs(value) + 1e-12)
      : value;
  expect(JSON.parse(json).points).toEqual(JSON.parse(JSON.stringify(points), nearly));
}
