const SLAB_BYTES = 1 << 16;

let slab = new ArrayBuffer(0);
let taken = 0;

/** An array of at most `BLOCK` zeros. It is cut from a larger buffer, since one of its own takes a microsecond. */
export function newBlock(length: number): Float64Array {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (taken + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    taken = 0;
  }
  taken += bytes;
  return new Float64Array(slab, taken - bytes, length);
}
