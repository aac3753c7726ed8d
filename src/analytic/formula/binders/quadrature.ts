import { add, type Bounded, isZero, logSize, widened, ZERO } from "../../../model/formula/bounded.js";
import { FormulaFault, type Work } from "../../../model/formula/library.js";
import { brief } from "../../../model/values/quantity.js";
import { logCeiling, logRadius } from "./body.js";
import type { Panel } from "./panel.js";

/** Of one panel's truncation, beside the whole integral. The estimate is cautious, so the true error is far smaller. */
const TOLERANCE = Math.log(1e-13);
const MOST_PANELS = 3000;
/** Between neighbouring nodes, a change by more than this in ln|f| leaves room for a peak that neither shows. */
const STEEP = 6;
/** For a concave ln|f|, such a peak rises by no more than this many times that change. */
const PEAK_REACH = 4;
/** So many panels that are 0 at every node may be split in search of a place where f is not. */
const MOST_SEARCHES = 100;
/** Beside x, a panel this narrow has closed in on a single point, and one as narrow as the second cannot be split. */
const [POINTLIKE, NARROWEST] = [1e-11, 4 * Number.EPSILON];
/** Such a point is singular if f is this many times its mean there, unless it holds a harmless share of the integral. */
const [TOWERING, HARMLESS] = [1e4, Math.log(1e-7)];
/** Of looking at a panel once more. */
const PANEL_STEPS = 4;

/** A part of the range, measured from one of its ends. */
export interface Stretch {
  /** In order of distance. */
  readonly panels: readonly Panel[];
  placeAt(distance: number): number;
  /** Whether the integrand is 0 all over a panel, as far as interval arithmetic can tell. */
  vanishesOn(panel: Panel): boolean;
}

/** Refines the panels until each is resolved, or as good as the rounding of its nodes allows. */
export function integratePanels(stretches: readonly Stretch[], work: Work): Bounded {
  let parts = stretches.map(({ panels }) => panels);
  const searched = new Set<Panel>();
  let searches = 0;
  const hidesSupport = (panel: Panel, stretch: Stretch): boolean => {
    if (!isZero(panel.integral) || searched.has(panel) || searches >= MOST_SEARCHES) return false;
    searched.add(panel);
    return !stretch.vanishesOn(panel) && ++searches > 0;
  };
  for (;;) {
    const all = parts.flat();
    work.spend(PANEL_STEPS * all.length);
    if (all.length > MOST_PANELS)
      throw new FormulaFault("f oscillates or jumps too often to be integrated; try a shorter range");
    const total = all.reduce((sum, { integral }) => add(sum, integral), ZERO);
    const allowed = logSize(total) + TOLERANCE;
    const refining = (next: (panel: Panel, stretch: Stretch) => Panel[] | undefined): boolean => {
      const before = parts;
      parts = parts.map((panels, i) =>
        panels.flatMap(
          (panel) => (relativeWidth(panel, stretches[i]) > NARROWEST && next(panel, stretches[i])) || panel,
        ),
      );
      return parts.some((panels, i) => panels.some((panel, j) => panel !== before[i][j]));
    };
    if (refining((panel) => (isResolved(panel, allowed) ? undefined : panel.refined()))) continue;
    const peaked = new Set(parts.flatMap((panels) => besideHiddenPeaks(panels, allowed, work)));
    if (refining((panel, stretch) => (peaked.has(panel) || hidesSupport(panel, stretch) ? panel.halves() : undefined)))
      continue;
    for (const [i, stretch] of stretches.entries()) refuseSingularPoints(parts[i], stretch, all);
    return all.reduce((sum, { truncation }) => widened(sum, truncation), total);
  }
}

function relativeWidth({ near, far }: Panel, { placeAt }: Stretch): number {
  return (far.distance - near.distance) / Math.max(far.distance, Math.abs(placeAt(far.distance)));
}

function isResolved({ truncation, integral }: Panel, allowed: number): boolean {
  return logSize(truncation) <= Math.max(allowed, logRadius(integral));
}

/** Values far too small for a double still show which way a narrow peak lies, since they have a wide exponent. */
function besideHiddenPeaks(panels: readonly Panel[], allowed: number, work: Work): Panel[] {
  const nodes = panels.flatMap((panel, i) =>
    panel.nodes.slice(i === 0 ? 0 : 1).map(({ distance, value }) => ({ panel, distance, size: logCeiling(value) })),
  );
  work.spend(nodes.length);
  return nodes.flatMap(({ panel, size }, j) => {
    const [before, after] = [nodes[j - 1] ?? nodes[j], nodes[j + 1] ?? nodes[j]];
    if (size < before.size || size < after.size) return [];
    const drop = Math.max(...[before, after].map((other) => (other.size > -Infinity ? size - other.size : 0)));
    const mass = size + PEAK_REACH * drop + Math.log(after.distance - before.distance);
    return drop > STEEP && mass > allowed ? [panel, after.panel] : [];
  });
}

/** Refinement also closes in on a jump, but there f is no higher than elsewhere. */
function refuseSingularPoints(panels: readonly Panel[], stretch: Stretch, all: readonly Panel[]): void {
  const largest = Math.max(...all.map(({ integral }) => logSize(integral)));
  const length = Math.max(...all.map(({ far }) => far.distance));
  const singular = panels.find((panel) => {
    const { near, far, integral } = panel;
    const width = far.distance - near.distance;
    if (relativeWidth(panel, stretch) > POINTLIKE || width > near.distance / TOWERING) return false;
    return logCeiling(integral) > largest + Math.max(HARMLESS, Math.log((TOWERING * width) / length));
  });
  if (!singular) return;
  const place = brief(stretch.placeAt(singular.near.distance));
  throw new FormulaFault(`f is singular near ${place}; if the integral exists, split it there`);
}
