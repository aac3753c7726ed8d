import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** Playwright's profile turns off updates, telemetry and the like. These stop the rest of its background traffic. */
const QUIET_FIREFOX = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
};

function installed(names: readonly string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names.flatMap((name) => folders.map((path) => join(path, name))).find(existsSync);
  if (!found) throw new Error(`these tests need one of ${names.join(", ")} on the PATH`);
  return found;
}

export function launchBrowser() {
  return chromium.launch({ executablePath: installed(BROWSERS), args: QUIET });
}

/** This channel drives a stock Firefox, over WebDriver BiDi. */
export function launchFirefox() {
  const executablePath = installed(["firefox-esr", "firefox"]);
  return firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs: QUIET_FIREFOX });
}
