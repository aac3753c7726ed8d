import { add, type Bounded, isZero, logSize, widened, ZERO } from "../../../model/formula/bounded.js";
import { FormulaFault, type Work } from "../../../model/formula/library.js";
import { brief } from "../../../model/values/quantity.js";
import { logCeiling, logRadius, Unsettled } from "./body.js";
import type { Panel } from "./panel.js";

/** Of one panel's truncation, beside the whole integral. The estimate is cautious, so the true error is far smaller. */
const TOLERANCE = Math.log(1e-13);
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
  panels: readonly Panel[];
  placeAt(distance: number): number;
  /** Whether the integrand is 0 all over a panel, as far as interval arithmetic can tell. */
  vanishesOn(panel: Panel): boolean;
}

/** Refines the panels until each is resolved, or as good as the rounding of its nodes allows. */
export function integratePanels(stretches: readonly Stretch[], mostPanels: number, work: Work): Bounded {
  const hidesSupport = supportSearch();
  for (;;) {
    const all = stretches.flatMap(({ panels }) => panels);
    work.spend(PANEL_STEPS * all.length);
    if (all.length > mostPanels)
      throw new Unsettled("f oscillates or jumps too often to be integrated; try a shorter range");
    const total = all.reduce((sum, { integral }) => add(sum, integral), ZERO);
    const allowed = logSize(total) + TOLERANCE;
    if (replacePanels(stretches, (panel) => !isResolved(panel, allowed) && panel.refined())) continue;
    const peaked = new Set(stretches.flatMap(({ panels }) => besideHiddenPeaks(panels, allowed, work)));
    const suspect = (panel: Panel, stretch: Stretch): boolean => peaked.has(panel) || hidesSupport(panel, stretch);
    if (replacePanels(stretches, (panel, stretch) => suspect(panel, stretch) && panel.halves())) continue;
    for (const stretch of stretches) refuseSingularPoints(stretch, all);
    return all.reduce((sum, { truncation }) => widened(sum, truncation), total);
  }
}

/** Whether any panel was replaced. */
function replacePanels(
  stretches: readonly Stretch[],
  replacement: (panel: Panel, stretch: Stretch) => Panel[] | false,
): boolean {
  let any = false;
  for (const stretch of stretches) {
    stretch.panels = stretch.panels.flatMap((panel) => {
      const better = relativeWidth(panel, stretch) > NARROWEST && replacement(panel, stretch);
      any ||= better !== false;
      return better || panel;
    });
  }
  return any;
}

/** Tells whether a panel that is 0 at every node may not be so between them, as under (x > 99)·(x < 101). */
function supportSearch(): (panel: Panel, stretch: Stretch) => boolean {
  const empty = new Set<Panel>();
  let searches = 0;
  return (panel, stretch) => {
    if (!isZero(panel.integral) || empty.has(panel) || searches >= MOST_SEARCHES) return false;
    if (stretch.vanishesOn(panel)) empty.add(panel);
    else searches++;
    return !empty.has(panel);
  };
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
function refuseSingularPoints(stretch: Stretch, all: readonly Panel[]): void {
  const largest = Math.max(...all.map(({ integral }) => logSize(integral)));
  const length = Math.max(...all.map(({ far }) => far.distance));
  const singular = stretch.panels.find((panel) => {
    const { near, far, integral } = panel;
    const width = far.distance - near.distance;
    if (relativeWidth(panel, stretch) > POINTLIKE || width > near.distance / TOWERING) return false;
    return logCeiling(integral) > largest + Math.max(HARMLESS, Math.log((TOWERING * width) / length));
  });
  if (!singular) return;
  const place = brief(stretch.placeAt(singular.near.distance));
  throw new FormulaFault(`f is singular near ${place}; if the integral exists, split it there`);
}
