type Numbers = Float64Array | Uint32Array | Uint8Array;

/** A list of numbers that lies outside the JavaScript heap, and so is not bound by its size. */
export class GrowingArray<T extends Numbers> {
  length = 0;
  private store: T;

  constructor(private readonly Type: new (length: number) => T) {
    this.store = new Type(1024);
  }

  get filled(): T {
    return this.store.subarray(0, this.length) as T;
  }

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new this.Type(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }
}
