export const EXIT = { disagree: 1, badInput: 2, failed: 3 } as const;

/** Writes to standard error. Messages may quote a user's text, which must not steer the terminal. */
export function say(message: string): void {
  const clear = process.stderr.isTTY ? "\r\x1b[K" : "";
  process.stderr.write(`${clear}${message.replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, " ")}\n`);
}

export function wantsColour(): boolean {
  return process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Runs `work` under a progress bar, if standard error is a terminal. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (share: number, warmingUp?: boolean) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work(() => {});
  const { SingleBar, Presets } = await import("cli-progress");
  const format = "{bar} {percentage}% {duration_formatted} {label}";
  // With line wrapping left on, a kill cannot leave the terminal in a changed state.
  const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  bar.start(1, 0, { label });
  try {
    return await work((share, warmingUp) => {
      bar.update(share, { label: warmingUp ? `${label} (warming up)` : label });
      // A warm-up may keep this thread from the bar's timer for seconds.
      if (warmingUp && share === 0) bar.render();
    });
  } finally {
    bar.stop();
  }
}

/** For a flag that takes one value: given twice, the later one holds. */
export function lastGiven<T>(value: T | T[]): T {
  return Array.isArray(value) ? value[value.length - 1] : value;
}
