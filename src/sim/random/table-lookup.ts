import { BLOCK, type Stream } from "./stream.js";

const SLOT_BITS = 11;
const SLOT_MASK = (1 << SLOT_BITS) - 1;
export const SLOTS = 1 << SLOT_BITS;
export const LEVELS = 2 ** (32 - SLOT_BITS);

/** The part of a table that turns most random words into samples with no further test. */
export interface QuickTable {
  /** For each slot, the sample in the middle of its first level, and the step from one level to the next. */
  readonly lines: Float64Array;
  /** How many of a slot's levels are accepted at once. */
  readonly safeLevels: Int32Array;
}

// V8 checks an array at every access unless it is a constant, which nearly doubles the time of the loop below.
// So the tables in use are copied to places in these arrays.
const PLACES = 8;
const lines = new Float64Array(2 * SLOTS * PLACES);
const safeLevels = new Int32Array(SLOTS * PLACES);
const samples = new Float64Array(BLOCK);
/** The index in the block and the slot of each draw that needs a closer look. */
const undecided = new Int32Array(BLOCK);
const residents: QuickTable[] = [];
let loads = 0;

function placeOf(table: QuickTable): number {
  let place = residents.indexOf(table);
  if (place >= 0) return place;
  place = loads++ % PLACES;
  residents[place] = table;
  lines.set(table.lines, 2 * SLOTS * place);
  safeLevels.set(table.safeLevels, SLOTS * place);
  return place;
}

/** Fills a block from a table. `decide` finishes a draw that fell outside the safe levels of its slot. */
export function drawBlock(
  table: QuickTable,
  stream: Stream,
  block: Float64Array,
  decide: (slot: number) => number,
): void {
  const count = acceptQuickly(stream.state, placeOf(table));
  for (let k = 0; k < count; k++) samples[undecided[k] >> SLOT_BITS] = decide(undecided[k] & SLOT_MASK);
  block.set(samples);
}

/**
 * One random word gives the slot and the level, and the half of the state that it does not use gives 32 more bits
 * for the place within the level. The generator's step is written out, since its state must stay in registers.
 * Returns how many draws are left in `undecided`.
 */
function acceptQuickly(state: Int32Array, place: number): number {
  const first = (place & (PLACES - 1)) << SLOT_BITS;
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let count = 0;
  for (let i = 0; i < samples.length; i++) {
    const sum = (a + d) | 0;
    const word = (((sum << 7) | (sum >>> 25)) + a) | 0;
    const slot = word & SLOT_MASK;
    const level = word >>> SLOT_BITS;
    const row = first + slot;
    samples[i] = lines[2 * row] + (level + ((b + c) | 0) * 2 ** -32) * lines[2 * row + 1];
    if (level >= safeLevels[row]) undecided[count++] = (i << SLOT_BITS) | slot;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
  return count;
}
