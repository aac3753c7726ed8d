import { KeyBytes } from "./key-bytes.js";

/** Every sampler works on blocks of this many values, so the values do not depend on how they are consumed. */
export const BLOCK = 1024;

/** Gives a fresh, independent stream at each call. */
export type Streams = () => Stream;

/**
 * The streams of one key, each with an odd last word, since xoshiro's state must not be all zero.
 * RC4 repeats a short key, so "1" and "11" would collide without the terminator.
 */
export function streamsFor(key: string): Streams {
  const bytes = new KeyBytes(`${key}\0`);
  return () => {
    const state = new Int32Array(4);
    for (let i = 0; i < state.length; i++) state[i] = bytes.word();
    state[3] |= 1;
    return new Stream(state);
  };
}

/** xoshiro128++ (Blackman and Vigna 2021). */
export class Stream {
  constructor(readonly state: Int32Array) {}

  /** 32 random bits. */
  word(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    const sum = (a + state[3]) | 0;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return (((sum << 7) | (sum >>> 25)) + a) | 0;
  }

  /** Overwrites `words` with the next ones. The state stays in registers, which makes it several times quicker than `word`. */
  fill(words: Int32Array): void {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let i = 0; i < words.length; i++) {
      const sum = (a + d) | 0;
      words[i] = ((sum << 7) | (sum >>> 25)) + a;
      const mixed = d ^ b;
      const next = c ^ a;
      c = next ^ (b << 9);
      b ^= next;
      a ^= mixed;
      d = (mixed << 11) | (mixed >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /** Uniform on 2^52 points strictly between 0 and 1, from the top 26 bits of two words. */
  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) * 2 ** -52;
  }

  /** Uniform on 0..count − 1, with no bias: it draws as many bits as that takes until they fall in range. */
  below(count: number): number {
    const mask = count > 1 ? -1 >>> Math.clz32(count - 1) : 0;
    let value = this.word() & mask;
    while (value >= count) value = this.word() & mask;
    return value;
  }
}
