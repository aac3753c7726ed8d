import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

/** Browsers limit how often a page may change its address. */
const REST_MS = 400;
const CHECK_DIGITS = 8;

/** What a link holds, in its fragment, which is never sent to a server. */
export interface Linked {
  readonly text: string;
  /** The name of the chosen figure, or "" for the first. */
  readonly figure: string;
}

function checkOf({ text, figure }: Linked): string {
  return bytesToHex(sha256(utf8ToBytes(`${figure}\n${text}`))).slice(0, CHECK_DIGITS);
}

/** The check comes first, so that no cut can leave what looks like a link of the releases that had none. */
export function linkTo(linked: Linked): string {
  const { text, figure } = linked;
  const fragment = new URLSearchParams({ check: checkOf(linked), ...(figure && { figure }), yaml: text });
  return `${location.href.split("#")[0]}#${fragment}`;
}

/** The experiment in the page's address, if there is one. */
export function readAddress(): Linked | "incomplete" | undefined {
  catchUp();
  const fragment = location.href.match(/#(.*)/)?.[1];
  if (fragment === undefined) return undefined;
  const parts = new URLSearchParams(fragment);
  const linked = { text: parts.get("yaml") ?? "", figure: parts.get("figure") ?? "" };
  // Without a check, only a cut within a percent escape or within a letter shows.
  const whole = parts.has("check") ? parts.get("check") === checkOf(linked) : !/%\w?$|%[C-F]\w$/.test(fragment);
  return whole && linked.text ? linked : "incomplete";
}

let resting: number | undefined;

/** While the address rests, its successor waits in the tab's storage, where it outlives Reload and Back. */
export function keepInAddress(linked: Linked): void {
  if (!linked.text.trim()) return;
  const link = linkTo(linked);
  if (resting === undefined || !inStorage((storage) => storage.setItem(location.href, link))) setAddress(link);
}

/** Starts a new entry in the history, so that Back returns to the experiment that is being left. */
export function goToAddress(linked: Linked): void {
  catchUp();
  history.pushState(null, "");
  setAddress(linkTo(linked));
}

function setAddress(link: string): void {
  inStorage((storage) => {
    for (const address of [location.href, link]) storage.removeItem(address);
  });
  history.replaceState(null, "", link);
  clearTimeout(resting);
  resting = window.setTimeout(() => {
    resting = undefined;
    catchUp();
  }, REST_MS);
}

function catchUp(): void {
  inStorage((storage) => {
    const successor = storage.getItem(location.href);
    if (successor) setAddress(successor);
  });
}

/** False if the storage is full, or the browser's settings forbid it. */
function inStorage(use: (storage: Storage) => void): boolean {
  try {
    use(sessionStorage);
    return true;
  } catch {
    return false;
  }
}
