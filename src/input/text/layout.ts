// A YAML parser complains where it gets lost, which for these slips is on another line than the one to mend.

export interface Slip {
  readonly line: number;
  readonly message: string;
  /** What the parser says of this line and those below follows from the slip. */
  readonly confusesFrom: number;
}

/** A key, or the dash of a list item. */
interface Entry {
  readonly name: string;
  readonly line: number;
  readonly column: number;
  /** Whether its own line gives it no value. */
  readonly awaitsValue: boolean;
}

export const NO_TABS = "this line is indented with a tab, which YAML forbids; use spaces";

const DASH = "-";
const USUAL_STEP = 2;
/** The indentation, the dashes, the key, and an anchor or a tag: all that stands before a value. */
const LINE_HEAD = /^([ \t]*)((?:-(?: +|$))*)(?:("[^"]*"|'[^']*'|[^\s"'[{#][^#:]*):(?:\s+|$))?(?:[&!]\S*\s*)?/;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'(?!')/sy;
const FLOW_TOKEN = /#.*|["'[\]{},:]|[^\s[\]{},:](?:[^\s[\]{},:]| +(?=[^\s#[\]{},:]))*/g;
const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "{": "}" };

/** The first slip of indentation, or the first bracket or quote left open, in a text that is no valid YAML. */
export function findSlip(text: string): Slip | undefined {
  const outline = new Outline();
  let [line, next, valueEnd] = [0, 0, 0];
  for (const written of text.split("\n")) {
    const start = next;
    [line, next] = [line + 1, next + written.length + 1];
    const [head, indent, dashes, key] = LINE_HEAD.exec(written) as RegExpExecArray;
    if (start < valueEnd || /^(?:\s*(?:#|$)|---|%)/.test(written)) continue;
    if (indent.includes("\t")) return slipAt(line, NO_TABS);
    const value = written.slice(head.length).trim();
    const starts = [...dashes.matchAll(/-/g)].map(({ index }) => ({ name: DASH, column: indent.length + index }));
    if (key) starts.push({ name: key.trim(), column: indent.length + dashes.length });
    if (!key && outline.continuesValue(indent.length)) continue;
    if (starts.length === 0 && !outline.takeValue(indent.length)) return undefined;
    for (const [index, entry] of starts.entries()) {
      const slip = outline.add({ ...entry, line, awaitsValue: index < starts.length - 1 || /^(?:#|$)/.test(value) });
      if (slip) return slip;
    }
    if (/^[|>]/.test(value)) valueEnd = endOfBlock(text, next, outline.column);
    else if (/^["'[{]/.test(value)) {
      const end = endOfEnclosed(text, start + head.length);
      if (typeof end !== "number") return end;
      valueEnd = end;
    }
  }
  return undefined;
}

function slipAt(line: number, message: string, confusesFrom = line): Slip {
  return { line, message, confusesFrom };
}

/** The mappings and lists that are open at a line, from the outermost in, each with its entries so far. */
class Outline {
  private readonly levels: Entry[][] = [];
  private last: Entry | undefined;

  get column(): number {
    return this.last?.column ?? -1;
  }

  continuesValue(column: number): boolean {
    return this.last?.awaitsValue === false && column > this.column;
  }

  /** For a line with neither key nor dash. False if no entry waits for it. */
  takeValue(column: number): boolean {
    this.last &&= { ...this.last, awaitsValue: false };
    return column > this.column;
  }

  add(entry: Entry): Slip | undefined {
    const { last, levels, column } = this;
    // A list may stand in the column of its key.
    const isInside = entry.column > column || (entry.column === column && entry.name === DASH && last?.name !== DASH);
    const depth = levels.findLastIndex(([first]) => isLike(first, entry) && first.column === entry.column);
    if (!last || (last.awaitsValue && isInside)) levels.push([entry]);
    else if (depth < 0) return this.blame(entry, last);
    else {
      levels.length = depth + 1;
      levels[depth].push(entry);
    }
    this.last = entry;
    return undefined;
  }

  /** An entry lines up with none above it. The slip may be theirs. */
  private blame(entry: Entry, last: Entry): Slip | undefined {
    const { levels } = this;
    const like = levels.filter(([first]) => isLike(first, entry));
    const inner = like.find(([first]) => first.column > entry.column);
    const outer = like.findLast(([first]) => first.column < entry.column);
    const level = inner ?? outer;
    if (!level) return last.awaitsValue ? misplaced(entry, [last], last.line) : undefined;
    const parent = levels[levels.indexOf(level) - 1]?.at(-1);
    const usual = parent ? parent.column + USUAL_STEP : 0;
    const [first] = level;
    const isAnchored = level.length > 1 || first.line === parent?.line || first.column === parent?.column;
    if (!isAnchored && entry.column === usual) return misplaced(first, [entry], first.line);
    const models = [inner, outer].flatMap((entries) => entries?.at(-1) ?? []);
    const slip = misplaced(entry, models, last.line);
    // The entry above may have slid out from under the one before it. It has, if that one is left with no value.
    const [owner, above] = level.slice(-2);
    if (inner || !above || !owner.awaitsValue) return slip;
    if (owner.line === above.line - 1) return misplaced(above, [entry], above.line);
    return { ...slip, message: `${slip.message}, or indent that line too if both belong under line ${owner.line}` };
  }
}

function isLike(one: Entry, other: Entry): boolean {
  return (one.name === DASH) === (other.name === DASH);
}

function misplaced({ name, line, column }: Entry, models: readonly Entry[], confusesFrom: number): Slip {
  const how = models.length > 1 ? "unlike any above it" : column > models[0].column ? "too far" : "too little";
  const places = models.map(
    (model) => `line ${model.line} (${model.column || "no"} space${model.column === 1 ? "" : "s"} before it)`,
  );
  const subject = name === DASH ? "list item" : "key";
  const hint = `line it up with the ${models[0].name === DASH ? "dash" : "key"} on ${places.join(" or on ")}`;
  return slipAt(line, `this ${subject} is indented ${how}; ${hint}`, confusesFrom);
}

/** The text under a `|` or `>` ends at a line that is indented less than its first, or no more than its key. */
function endOfBlock(text: string, start: number, keyColumn: number): number {
  const rest = text.slice(start);
  const indent = Math.max(keyColumn + 1, rest.match(/^( *)\S/m)?.[1].length ?? 0);
  return start + rest.search(new RegExp(`^ {0,${indent - 1}}\\S|(?![^])`, "m"));
}

/** The offset after the bracket or quote that closes the one at `start`. */
function endOfEnclosed(text: string, start: number): number | Slip | undefined {
  const open: { offset: number; indent: number }[] = [];
  /** The first inner bracket that the indentation leaves. If one is missing, the outer ones have lent it theirs. */
  let left: number | undefined;
  let [end, indent] = [start, text.slice(text.lastIndexOf("\n", start) + 1).search(/\S/)];
  do {
    FLOW_TOKEN.lastIndex = end;
    const found = FLOW_TOKEN.exec(text);
    const innermost = open[open.length - 1];
    if (!found) return unclosed(text, left ?? innermost.offset);
    const [token, offset] = [found[0], found.index];
    const closes = token === "]" || token === "}";
    const gap = text.slice(end, offset);
    if (gap.includes("\n") && !token.startsWith("#")) {
      indent = gap.length - gap.lastIndexOf("\n") - 1;
      if (open.length > 1 && indent < innermost.indent + (closes ? 0 : 1)) left ??= innermost.offset;
    }
    end = offset + token.length;
    if (token === "[" || token === "{") open.push({ offset, indent });
    else if (token === '"' || token === "'") end = endOfQuoted(text, offset);
    else if (closes && token === CLOSERS[text[innermost.offset]]) open.pop();
    else if (closes) {
      const isAwaited = open.some((bracket) => token === CLOSERS[text[bracket.offset]]);
      return isAwaited ? unclosed(text, left ?? innermost.offset) : undefined;
    }
    if (end < 0) return unclosed(text, offset);
  } while (open.length > 0);
  return end;
}

/** -1 if there is no second quote, or only one that opens a text on a later line. */
function endOfQuoted(text: string, start: number): number {
  QUOTED.lastIndex = start;
  const quoted = QUOTED.exec(text)?.[0];
  if (!quoted) return -1;
  const end = start + quoted.length;
  return quoted.includes("\n") && !/^ *(?:[\r\n#,\]}]|$)/.test(text.slice(end)) ? -1 : end;
}

function unclosed(text: string, offset: number): Slip {
  const opener = text[offset];
  const message = `the ${opener in CLOSERS ? "bracket" : "quote"} ${opener} that opens on this line is never closed`;
  return slipAt(text.slice(0, offset).split("\n").length, `${message}; add the closing ${CLOSERS[opener] ?? opener}`);
}
