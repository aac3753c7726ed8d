import { plainText } from "./columns.js";

/** Numbers each distinct note once, in the order of first use. */
export class Footnotes {
  private readonly numbers = new Map<string, number>();

  mark(notes: readonly string[]): string {
    for (const note of notes) this.numbers.set(note, this.numbers.get(note) ?? this.numbers.size + 1);
    return notes.map((note) => `[${this.numbers.get(note)}]`).join("");
  }

  lines(): string[] {
    return [...this.numbers].map(([note, number]) => `[${number}] ${plainText(note)}`);
  }
}
