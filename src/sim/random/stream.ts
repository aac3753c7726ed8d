import seedrandom from "seedrandom";

/** Every sampler works on blocks of this many values, so the values do not depend on how they are consumed. */
export const BLOCK = 1024;

/** Gives a fresh, independent stream at each call. */
export type Streams = () => Stream;

/**
 * The streams of one key, each with an odd last word, since xoshiro's state must not be all zero.
 * seedrandom repeats a short key, so "1" and "11" would collide without the terminator.
 */
export function streamsFor(key: string): Streams {
  const { int32 } = seedrandom(`${key}\0`);
  return () => new Stream(Int32Array.of(int32(), int32(), int32(), int32() | 1));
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

  /** Overwrites `words` with the next ones. */
  fill(words: Int32Array): void {
    for (let i = 0; i < words.length; i++) words[i] = this.word();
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
