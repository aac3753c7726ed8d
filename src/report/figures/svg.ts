import type { TopLevelSpec } from "vega-lite";
import { compactJson } from "./compact-json.js";
import { THEME } from "./theme.js";

/** In ems; a little over the mean of Helvetica. */
const CHARACTER_WIDTH = 0.58;

export interface Figure {
  /** Of its files, without the extension. */
  readonly name: string;
  readonly svg: string;
  readonly spec: TopLevelSpec;
  readonly caption: string;
}

export async function drawFigure(name: string, spec: TopLevelSpec, caption: string): Promise<Figure> {
  return { name, svg: await toSvg(spec), spec, caption };
}

/** All that Vega-Lite needs to draw the figure again. */
export function sourceOf(spec: TopLevelSpec): object {
  return { $schema: "https://vega.github.io/schema/vega-lite/v6.json", ...spec, config: THEME };
}

/** The picture, and the source from which Vega-Lite draws it again, by file name. */
export function filesOf({ name, svg, spec }: Figure): [string, string][] {
  return [
    [`${name}.svg`, svg],
    [`${name}.vl.json`, `${compactJson(sourceOf(spec))}\n`],
  ];
}

/**
 * Draws a Vega-Lite figure as a standalone SVG. Vega escapes the text that it draws, but it evaluates field names and
 * expressions, so a user's text belongs in the data or in a title, never in those.
 */
export async function toSvg(spec: TopLevelSpec): Promise<string> {
  // Vega takes longer to load than many a run takes, so only drawing pays for it.
  const { vega, compile, expressionInterpreter } = await import("./vega.js");
  Object.assign((vega as unknown as { textMetrics: object }).textMetrics, { width: textWidth });
  // Left alone, Vega logs an error and hands back half a figure. Its warnings are nothing that a user could act on.
  const logger = { ...vega.logger(vega.None), error: rethrow };
  // Expressions are interpreted, not compiled, since the playground's page forbids eval.
  const runtime = vega.parse(compile(spec, { config: THEME, logger }).spec, undefined, { ast: true });
  const view = new vega.View(runtime, { renderer: "none", logger, expr: expressionInterpreter });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** Without a canvas Vega guesses 0.8 em a character, which leaves wide gaps beside long labels. */
function textWidth({ fontSize = 11 }: { fontSize?: number }, text: unknown): number {
  return Math.ceil(CHARACTER_WIDTH * fontSize * String(text ?? "").length);
}

function rethrow(error: unknown): never {
  throw error;
}
