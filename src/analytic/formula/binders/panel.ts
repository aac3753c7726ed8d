import { type Bounded, bounded, multiply, ROUNDING, rounded, ZERO } from "../../../model/formula/bounded.js";

/** The integrand at a distance from an end of the range. */
export type Profile = (distance: number) => Bounded;

export interface Node {
  readonly distance: number;
  readonly value: Bounded;
}

const [LOWEST_DEGREE, HIGHEST_DEGREE] = [8, 32];
/** So many of the last Chebyshev coefficients stand for all that were left out. */
const LAST_COEFFICIENTS = 4;
/** A higher degree is worth trying if the last coefficients are less than this share of all. */
const CONVERGING = 0.04;
/** A panel whose ends differ by more than this factor is spaced evenly in the logarithm of the distance. */
const WIDE = 2;
const COSINES = Array.from({ length: 2 * HIGHEST_DEGREE }, (_, j) => Math.cos((Math.PI * j) / HIGHEST_DEGREE));

/**
 * The rule of Clenshaw and Curtis (1960) between two distances. Unlike a Gauss rule it samples both ends, so no jump
 * can hide beside one, and a higher degree reuses every node.
 */
export class Panel {
  /** With the rounding of its nodes, but without the `truncation`. */
  readonly integral: Bounded;
  readonly truncation: Bounded;
  private readonly converging: boolean;

  static between(profile: Profile, near: Node, far: Node): Panel {
    let nodes = [near, far];
    while (nodes.length <= LOWEST_DEGREE) nodes = doubled(profile, nodes);
    return new Panel(profile, nodes);
  }

  private constructor(
    readonly profile: Profile,
    readonly nodes: readonly Node[],
  ) {
    const [near, far, degree] = [nodes[0].distance, this.far.distance, nodes.length - 1];
    const slope = (distance: number): number => (far > WIDE * near ? distance * Math.log(far / near) : far - near);
    const heights = nodes.map(({ distance, value }) => multiply(value, rounded(slope(distance))));
    const exponent = Math.max(
      ...heights.map((height) => (height.centre || height.radius ? height.exponent : -Infinity)),
    );
    if (exponent === -Infinity) {
      [this.integral, this.truncation, this.converging] = [ZERO, ZERO, false];
      return;
    }
    const scales = heights.map((height) => 2 ** Math.min(0, height.exponent - exponent));
    const centres = heights.map(({ centre }, j) => centre * scales[j]);
    const coefficients = chebyshevCoefficients(centres);
    let [mean, rounding, variation, last] = [0, 0, 0, 0];
    for (let k = degree; k >= 0; k--) {
      if (k % 2 === 0) mean += coefficients[k] / (1 - k * k);
      if (k > 0) variation += Math.abs(coefficients[k]);
      if (k > degree - LAST_COEFFICIENTS) last += Math.abs(coefficients[k]);
      // No weight exceeds this.
      const weight = (Math.PI / 2 / degree) * (Math.sin((Math.PI * k) / degree) + 1 / degree);
      rounding += weight * heights[k].radius * scales[k] + (8 * ROUNDING * Math.abs(centres[k])) / degree;
    }
    this.integral = bounded(mean, rounding, exponent);
    this.truncation = bounded(last, 0, exponent);
    this.converging = last < CONVERGING * variation;
  }

  get near(): Node {
    return this.nodes[0];
  }

  get far(): Node {
    return this.nodes[this.nodes.length - 1];
  }

  refined(): Panel[] {
    const raise = this.converging && this.nodes.length <= HIGHEST_DEGREE;
    return raise ? [new Panel(this.profile, doubled(this.profile, this.nodes))] : this.halves();
  }

  halves(): Panel[] {
    const middle = this.nodes[(this.nodes.length - 1) / 2];
    return [Panel.between(this.profile, this.near, middle), Panel.between(this.profile, middle, this.far)];
  }
}

/** The nodes of twice the degree. */
function doubled(profile: Profile, nodes: readonly Node[]): Node[] {
  const degree = nodes.length - 1;
  const [near, far] = [nodes[0].distance, nodes[degree].distance];
  const all = [nodes[0]];
  for (let j = 1; j <= degree; j++) {
    const share = Math.sin((Math.PI * (j - 0.5)) / (2 * degree)) ** 2;
    const distance = far > WIDE * near ? near * (far / near) ** share : near + (far - near) * share;
    all.push({ distance, value: profile(distance) }, nodes[j]);
  }
  return all;
}

/** Of the polynomial through these heights at the Chebyshev points. */
function chebyshevCoefficients(heights: readonly number[]): number[] {
  const degree = heights.length - 1;
  const stride = HIGHEST_DEGREE / degree;
  return heights.map((_, k) => {
    let sum = (heights[0] + (k % 2 === 0 ? heights[degree] : -heights[degree])) / 2;
    for (let j = 1; j < degree; j++) sum += heights[j] * COSINES[(j * k * stride) % (2 * HIGHEST_DEGREE)];
    return ((k === 0 || k === degree ? 1 : 2) * sum) / degree;
  });
}
