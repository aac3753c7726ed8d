// Hints for a name that is not known. A near name often means other physics, as 16-pam and 16-qam or oqpsk and qpsk do,
// so only a slip of the fingers gets a suggestion.
import { foldName } from "./names.js";

/** A longer text is cut before it is compared, to bound the work. */
const LONGEST_NAME = 64;
const MOST_SLIPS = 2;
/** From this length, a word may hold two slips. */
const LONG_WORD = 8;
const MOST_CHOICES_LISTED = 24;

/** Digits, or letters up to the next capital. */
const WORD = /\d+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+/gu;

/** The cure for an unknown name: the known one that it misspells, or else the choices. */
export function suggest(written: string, known: readonly string[]): string {
  const meant = misspeltName(written, known);
  return meant ? `did you mean "${meant}"?` : `use one of: ${listChoices(written, known)}`;
}

/** In their own order. Of too many, those that are most like `written` are kept. */
export function listChoices(written: string, known: readonly string[]): string {
  const ranked = known.map((name) => ({ name, edits: editsBetween(written, name) })).sort((a, b) => a.edits - b.edits);
  const kept = new Set(ranked.slice(0, MOST_CHOICES_LISTED).map(({ name }) => name));
  const listed = known.filter((name) => kept.has(name));
  return listed.join(", ") + (listed.length < known.length ? `, and ${known.length - listed.length} more` : "");
}

/** The one known name that `written` misspells, word by word, if any. */
export function misspeltName(written: string, known: readonly string[]): string | undefined {
  const text = written.slice(0, LONGEST_NAME);
  const [folded, letters, wordCount] = [foldName(text), wordsOf(text).join(""), text.split(/[\s_-]+/).length];
  const slips = known.map((name) => {
    const words = wordsOf(name);
    // A further word is no slip: nakagami-n is the Rice law.
    const addsWord = wordCount > words.length && folded !== foldName(name);
    return addsWord ? Infinity : slipsIn(letters, words, MOST_SLIPS);
  });
  const fewest = Math.min(...slips);
  return fewest <= MOST_SLIPS && slips.indexOf(fewest) === slips.lastIndexOf(fewest)
    ? known[slips.indexOf(fewest)]
    : undefined;
}

/** Whether `written` is near some known name at all. This is for guards, where a false match costs only a message. */
export function resemblesName(written: string, known: readonly string[]): boolean {
  const allowed = Math.max(1, Math.floor(foldName(written).slice(0, LONGEST_NAME).length / 3));
  return known.some((name) => editsBetween(written, name) <= allowed);
}

function wordsOf(name: string): string[] {
  return (name.normalize("NFKC").match(WORD) ?? []).map(foldName);
}

/** The fewest slips that turn the words into the text, or Infinity if that takes more than `allowed`. */
function slipsIn(text: string, [word, ...rest]: readonly string[], allowed: number): number {
  if (word === undefined) return text === "" ? 0 : Infinity;
  let fewest = Infinity;
  for (let end = Math.max(1, word.length - allowed); end <= Math.min(text.length, word.length + allowed); end++) {
    const slips = slipsInWord(text.slice(0, end), word);
    if (slips <= allowed) fewest = Math.min(fewest, slips + slipsIn(text.slice(end), rest, allowed - slips));
  }
  return fewest;
}

/**
 * A number, or a symbol such as mu, must be exact. Any other word may be cut short or have two letters swapped. More than
 * that changes the meaning of an acronym such as psk, and so does another first letter, as in sifs and difs.
 */
function slipsInWord(typed: string, word: string): number {
  if (typed === word) return 0;
  if (/\d/.test(typed + word) || word.length <= 2) return Infinity;
  const edits = editDistance(typed, word);
  const hasSameLetters = [...typed].sort().join("") === [...word].sort().join("");
  if (edits === 1 && (hasSameLetters || word.startsWith(typed))) return 1;
  if (!/[aeiouy]/.test(word) || typed[0] !== word[0]) return Infinity;
  return edits <= (word.length >= LONG_WORD ? MOST_SLIPS : 1) ? edits : Infinity;
}

function editsBetween(written: string, name: string): number {
  return editDistance(foldName(written).slice(0, LONGEST_NAME), foldName(name));
}

/** Edits between two words, where swapping neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
