/** A list that never gives memory back. A plain array does so whenever it runs empty, which here is after most frames. */
export class Stack<T> {
  /** Only the first `size` count. */
  readonly items: T[] = [];
  size = 0;

  push(item: T): void {
    this.items[this.size++] = item;
  }

  /** It must not be empty. */
  pop(): T {
    return this.items[--this.size];
  }

  /** Takes out an item that it holds. The others keep their order. */
  remove(item: T): void {
    const { items } = this;
    let place = 0;
    while (items[place] !== item) place++;
    for (this.size--; place < this.size; place++) items[place] = items[place + 1];
  }
}
