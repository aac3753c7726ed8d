import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { installed } from "./chromium.js";
import { address, expectPointsOfCommand } from "./playground-page.js";

/** Puppeteer's profile turns off updates, telemetry and the like. These stop the rest of the background traffic. */
const QUIET = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
};

// Playwright drives only its own build of Firefox.
test("in Firefox, a typed experiment survives Reload, is drawn, and gives the points of the command", async () => {
  // Firefox refuses to run as root in a home that belongs to another user.
  const browser = await launch({
    browser: "firefox",
    executablePath: installed(["firefox-esr", "firefox"]),
    extraPrefsFirefox: QUIET,
    env: { ...process.env, HOME: dirname(fileURLToPath(address)) },
    timeout: 90_000,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const troubles: string[] = [];
  page.on("pageerror", (error) => troubles.push(String(error)));
  const yaml = "kind: csma\nfading: rice(kappa=2)\nsamples: 20000\nsweep: {load: [1, 5]}\nseed: ";
  await page.goto(`${address}#${new URLSearchParams({ yaml })}`);
  await page.click(".cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("End");
  await page.keyboard.up("Control");
  await page.keyboard.type("123");
  await page.reload();
  await page.waitForSelector("body[data-state=finished] #figure svg", { timeout: 60_000 });
  // The file is taken as it leaves the page, so that none lands among the user's downloads.
  const json = await page.evaluate(
    () =>
      new Promise<string>((resolve) => {
        URL.createObjectURL = (file) => {
          resolve((file as Blob).text());
          return "";
        };
        HTMLAnchorElement.prototype.click = () => {};
        document.getElementById("json")?.click();
      }),
  );
  await expectPointsOfCommand(json, `${yaml}123`);
  expect(troubles).toEqual([]);
});
