import { errorAt } from "../errors.js";

const SPACE = /\s*/y;

/** A place in a text that a parser moves along. */
export class Cursor {
  constructor(
    protected readonly text: string,
    public at = 0,
  ) {}

  /** Skips spaces, and gives the next character without taking it. */
  peek(): string {
    this.match(SPACE);
    return this.text.charAt(this.at);
  }

  protected take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** Takes what a sticky pattern finds here, which may be nothing. */
  protected match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }

  protected fail(message: string, at = this.at): never {
    throw errorAt(this.text, at, message);
  }
}
