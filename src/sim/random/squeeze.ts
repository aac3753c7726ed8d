import { BLOCK, type Stream } from "./stream.js";

/** The low bits of a random word choose a rectangle of a table, and the other bits one of its equally likely levels. */
const RECTANGLE_BITS = 11;
const RECTANGLE_MASK = (1 << RECTANGLE_BITS) - 1;
export const RECTANGLES = 1 << RECTANGLE_BITS;
export const LEVELS = 2 ** (32 - RECTANGLE_BITS);

/**
 * The squeeze of a rejection sampler: the part of each rectangle that lies wholly under the density,
 * where a point is accepted without computing the density. An accepted level is still uniform, so it also gives the
 * sample's position across the rectangle.
 */
export interface Squeeze {
  /** For each rectangle, how many of its levels lie under the density. */
  readonly acceptedLevels: Int32Array;
  /** For each rectangle, a pair: the sample in the middle of level 0, and the step from one level to the next. */
  readonly originsAndSteps: Float64Array;
}

// Constant arrays. V8 compiles the address and length of a typed array that is a module's constant into the loop that
// uses it. It checks any other array at every access, which nearly doubles the time of `drawInSqueeze`.
// So the squeezes in use are copied into these arrays, each to a page of its own.
const PAGES = 8;
const acceptedLevels = new Int32Array(RECTANGLES * PAGES);
const originsAndSteps = new Float64Array(2 * RECTANGLES * PAGES);
const samples = new Float64Array(BLOCK);
/** Each draw that fell outside the squeeze: its index in the block, and its rectangle in the low bits. */
const misses = new Int32Array(BLOCK);

const squeezeInPage: Squeeze[] = [];
let pagesLoaded = 0;

/** The page that holds `squeeze`. If none does, it replaces the one that was loaded first. */
function pageOf(squeeze: Squeeze): number {
  let page = squeezeInPage.indexOf(squeeze);
  if (page >= 0) return page;
  page = pagesLoaded++ % PAGES;
  squeezeInPage[page] = squeeze;
  acceptedLevels.set(squeeze.acceptedLevels, RECTANGLES * page);
  originsAndSteps.set(squeeze.originsAndSteps, 2 * RECTANGLES * page);
  return page;
}

/** Fills a block with samples. `finishDraw` gives the sample for a draw that fell outside the squeeze. */
export function drawBlock(
  squeeze: Squeeze,
  stream: Stream,
  block: Float64Array,
  finishDraw: (rectangle: number) => number,
): void {
  const missCount = drawInSqueeze(stream.state, pageOf(squeeze));
  for (let k = 0; k < missCount; k++) samples[misses[k] >> RECTANGLE_BITS] = finishDraw(misses[k] & RECTANGLE_MASK);
  block.set(samples);
}

/**
 * Fills the `samples` from one random word each, and returns how many are listed in `misses` instead.
 * The step of `Stream.word` is written out, so that the generator's state stays in registers.
 */
function drawInSqueeze(state: Int32Array, page: number): number {
  // The mask changes nothing, but tells V8 that the rows below cannot overflow.
  const firstRow = (page & (PAGES - 1)) << RECTANGLE_BITS;
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let missCount = 0;
  for (let i = 0; i < BLOCK; i++) {
    // The inner loop runs to the next miss. Without the list of misses in it, it has registers enough.
    let row = 0;
    for (; i < BLOCK; i++) {
      const sum = (a + d) | 0;
      const word = (((sum << 7) | (sum >>> 25)) + a) | 0;
      // From −1/2 to 1/2, out of the half of the state that the word does not use.
      const withinLevel = ((b + c) | 0) * 2 ** -32;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
      row = firstRow | (word & RECTANGLE_MASK);
      const level = word >>> RECTANGLE_BITS;
      samples[i] = originsAndSteps[2 * row] + (level + withinLevel) * originsAndSteps[2 * row + 1];
      if (level >= acceptedLevels[row]) break;
    }
    if (i < BLOCK) misses[missCount++] = (i << RECTANGLE_BITS) | (row & RECTANGLE_MASK);
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
  return missCount;
}
