import type { LevelLaw } from "../../analytic/laws/fitting.js";
import { NORMAL } from "../../analytic/numerics/normal.js";
import { GAUSS_RULE, logChance } from "../estimation/likelihood.js";
import type { Span } from "../readings/levels.js";

/** In deviations of the noise: how far it can carry a reading, and the width of a panel of the quadrature. */
const REACH = 5;
const PANEL = 1.7;
/** Panels halve so often towards 0, where a density may be infinite. */
const HALVINGS = 4;
const ANGLES = 12;

/** A part of a law, with the magnitude that stands for it. */
interface Node {
  readonly radius: number;
  chanceOf(law: LevelLaw): number;
}

/**
 * The log-chances of adjoining cells, after normal noise is added to I and Q. Each is ∫ f(r)·P(cell | r) dr, where
 * P(cell | r) depends on neither the law nor the phase, and so is tabulated once.
 */
export function noisyCells(cells: readonly Span[], levelOfDeviation: number): (law: LevelLaw) => number[] {
  const radiusAt = (level: number): number => Math.exp((level - levelOfDeviation) / 2);
  const edges = cells.map(({ high }) => radiusAt(high));
  const nodes = nodesAround(edges, (radius) => levelOfDeviation + 2 * Math.log(radius));
  const within = [0, ...edges].map((edge) => nodes.map(({ radius }) => chanceWithin(edge, radius)));
  const shares = cells.map((_, cell) =>
    nodes
      .map((_, node) => ({ node, share: within[cell + 1][node] - within[cell][node] }))
      .filter(({ share }) => share > 0),
  );
  return (law) => {
    const chances = nodes.map(({ chanceOf }) => chanceOf(law));
    return shares.map((row) => Math.log(row.reduce((sum, { node, share }) => sum + share * chances[node], 0)));
  };
}

/** Gauss panels cover what noise can carry across an edge. Each stretch between them is taken whole. */
function nodesAround(edges: readonly number[], levelAt: (radius: number) => number): Node[] {
  const panels = new Set<number>();
  for (const edge of edges.filter(Number.isFinite)) {
    for (let i = Math.max(0, Math.floor((edge - REACH) / PANEL)); i * PANEL < edge + REACH; i++) panels.add(i);
  }
  const whole = (from: number, to: number): Node => {
    const [low, high] = [levelAt(from), levelAt(to)];
    const chanceOf = ({ law, shift }: LevelLaw): number => Math.exp(logChance(law, low - shift, high - shift));
    return { radius: to < Infinity ? (from + to) / 2 : from + REACH, chanceOf };
  };
  const gauss = (from: number, to: number): Node[] =>
    GAUSS_RULE.map(({ node, logWeight }) => {
      const radius = from + node * (to - from);
      const [level, logSize] = [levelAt(radius), logWeight + Math.log((2 * (to - from)) / radius)];
      return { radius, chanceOf: ({ law, shift }) => Math.exp(logSize + law.logDensity(level - shift)) };
    });
  const nodes: Node[] = [];
  let covered = 0;
  for (const i of panels) {
    const starts = i > 0 ? [i * PANEL] : Array.from({ length: HALVINGS }, (_, k) => PANEL * 2 ** (k - HALVINGS));
    if (starts[0] > covered) nodes.push(whole(covered, starts[0]));
    covered = (i + 1) * PANEL;
    nodes.push(...starts.flatMap((start, k) => gauss(start, starts[k + 1] ?? covered)));
  }
  return [...nodes, whole(covered, Infinity)];
}

/** P((radius + x)² + y² ≤ edge²) for standard normal x and y, by the midpoint rule over y = edge·sin(angle). */
function chanceWithin(edge: number, radius: number): number {
  if (edge === 0 || Math.abs(edge - radius) > REACH + PANEL) return Number(radius < edge);
  const step = Math.asin(Math.min(1, (REACH + PANEL) / edge)) / ANGLES;
  let sum = 0;
  for (let i = 0.5; i < ANGLES; i++) {
    const [x, y] = [edge * Math.cos(i * step), edge * Math.sin(i * step)];
    const chord = Math.exp(NORMAL.logCdf(x - radius)) - Math.exp(NORMAL.logCdf(-x - radius));
    sum += 2 * step * x * Math.exp(NORMAL.logDensity(y)) * chord;
  }
  return sum;
}
