const NAME = "yaml";
/** Browsers limit how often a page may change its address. */
const DELAY_MS = 400;

let timer: number | undefined;

/** The experiment in the page's address, if there is one. A fragment is never sent to a server. */
export function linkedText(): string | undefined {
  return new URLSearchParams(location.hash.slice(1)).get(NAME)?.replace(/\r\n?/g, "\n");
}

export function linkTo(text: string): string {
  return `${location.href.split("#")[0]}#${new URLSearchParams({ [NAME]: text })}`;
}

/** Puts the experiment in the address once it has stopped changing. */
export function keepInAddress(text: string): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => history.replaceState(null, "", linkTo(text)), DELAY_MS);
}

/** Starts a new entry in the history, so that Back returns to the experiment that is being left. */
export function leaveInHistory(text: string): void {
  clearTimeout(timer);
  history.replaceState(null, "", linkTo(text));
  history.pushState(null, "");
}

export function onNewLink(follow: () => void): void {
  window.addEventListener("hashchange", () => {
    clearTimeout(timer);
    follow();
  });
}
