import { byId } from "./dom.js";

/**
 * On a narrow screen the settings lie below the results, whose height changes with each run. This scrolls by that change,
 * so that the setting in use stays where it is. A browser's own scroll anchoring would hold the results still instead.
 */
export function holdSettingsSteady(): void {
  const [stage, settings] = [byId("stage"), byId("settings")];
  let held: { element: Element; top: number } | undefined;
  const topOf = (element: Element): number => element.getBoundingClientRect().top - stage.getBoundingClientRect().top;
  const hold = ({ target }: Event): void => {
    const element = target instanceof Element && target.closest("#editor, #settings input, #settings select");
    held = element ? { element, top: topOf(element) } : undefined;
    // At the top of the page there is no scrolling back, so the results must not shrink.
    if (held) stage.style.setProperty("--held-height", `${stage.getBoundingClientRect().height}px`);
  };
  for (const type of ["pointerdown", "focusin"]) addEventListener(type, hold);
  const observer = new ResizeObserver(() => {
    if (!held?.element.isConnected || getComputedStyle(settings).position === "sticky") return;
    const top = topOf(held.element);
    scrollBy(0, top - held.top);
    held.top = top;
  });
  for (const part of [stage, settings]) observer.observe(part);
}
