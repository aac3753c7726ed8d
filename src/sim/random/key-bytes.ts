// The bytes that seedrandom 3 derives from a key: RC4, less its first 256 bytes. The package takes several
// microseconds for each key, which is more than a small batch takes for its samples.

const SIZE = 256;
const MASK = SIZE - 1;
/** The factor with which seedrandom folds a key of more than 256 characters onto itself. */
const FOLD = 19;

const IDENTITY = Int32Array.from({ length: SIZE }, (_, i) => i);
// One permutation serves all keys, since making an array takes longer than filling it. See also squeeze.ts.
const permutation = new Int32Array(SIZE);
const keyBytes = new Int32Array(SIZE);
let owner: KeyBytes | undefined;

/** The endless sequence of bytes of one key. */
export class KeyBytes {
  private i = 0;
  private j = 0;
  private wordsGiven = 0;

  constructor(private readonly key: string) {}

  /** The next four bytes, with the first as the highest. */
  word(): number {
    if (owner !== this) this.restore();
    this.wordsGiven++;
    return this.advance(4);
  }

  private restore(): void {
    owner = this;
    shuffle(fold(this.key));
    this.i = this.j = 0;
    this.advance(SIZE + 4 * this.wordsGiven);
  }

  /** Returns the last four of the next `count` bytes. */
  private advance(count: number): number {
    let { i, j } = this;
    let word = 0;
    for (let left = count; left > 0; left--) {
      i = (i + 1) & MASK;
      const atI = permutation[i];
      j = (j + atI) & MASK;
      const atJ = permutation[j];
      permutation[i] = atJ;
      permutation[j] = atI;
      if (left <= 4) word = (word << 8) | permutation[(atI + atJ) & MASK];
    }
    this.i = i;
    this.j = j;
    return word;
  }
}

/** Writes `key` to `keyBytes`, and returns how many of them it fills. */
function fold(key: string): number {
  for (let at = 0, smear = 0; at < key.length; at++) {
    if (at >= SIZE) smear ^= keyBytes[at & MASK] * FOLD;
    keyBytes[at & MASK] = (smear + key.charCodeAt(at)) & MASK;
  }
  return Math.min(SIZE, key.length);
}

/** The key schedule of RC4. */
function shuffle(keyLength: number): void {
  for (let i = keyLength; i < SIZE; i++) keyBytes[i] = keyBytes[i - keyLength];
  permutation.set(IDENTITY);
  for (let i = 0, j = 0; i < SIZE; i++) {
    const atI = permutation[i];
    j = (j + keyBytes[i] + atI) & MASK;
    permutation[i] = permutation[j];
    permutation[j] = atI;
  }
}
