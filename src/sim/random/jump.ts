import { BLOCK, Stream } from "./stream.js";

const STATE_WORDS = 4;
const STATE_BITS = 32 * STATE_WORDS;

/** For each bit of the state, the state that a whole block of words turns that bit alone into. */
const images = new Int32Array(STATE_BITS * STATE_WORDS);
const discarded = new Int32Array(BLOCK);
for (let bit = 0; bit < STATE_BITS; bit++) {
  const state = images.subarray(STATE_WORDS * bit, STATE_WORDS * (bit + 1));
  state[bit >> 5] = 1 << bit;
  new Stream(state).fill(discarded);
}

/** Sets `state` to what it would be a whole block after `start`. xoshiro's step is linear in the bits, so their images add. */
export function jumpBlock(start: Int32Array, state: Int32Array): void {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let bit = 0; bit < STATE_BITS; bit++) {
    const ifSet = -((start[bit >> 5] >> bit) & 1);
    a ^= ifSet & images[STATE_WORDS * bit];
    b ^= ifSet & images[STATE_WORDS * bit + 1];
    c ^= ifSet & images[STATE_WORDS * bit + 2];
    d ^= ifSet & images[STATE_WORDS * bit + 3];
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}
