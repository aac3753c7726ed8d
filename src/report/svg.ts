import type { TopLevelSpec } from "vega-lite";
import { THEME } from "./theme.js";

/**
 * Draws a Vega-Lite figure as a standalone SVG. Vega escapes the text that it draws, but it evaluates field names and
 * expressions, so a user's text belongs in the data or in a title, never in those.
 */
export async function toSvg(spec: TopLevelSpec): Promise<string> {
  // Vega takes longer to load than many a run takes, so only drawing pays for it.
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  const view = new vega.View(vega.parse(compile(spec, { config: THEME }).spec), { renderer: "none" });
  // Left alone, Vega logs an error and hands back half a figure.
  view.logger({ ...vega.logger(vega.Warn), error: rethrow });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

function rethrow(error: unknown): never {
  throw error;
}
