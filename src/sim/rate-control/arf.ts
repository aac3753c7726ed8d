import type { Mode } from "../../model/dcf/scenario.js";
import type { RateControl } from "./control.js";

/** At first, it tries the next rate after so many successes in a row, or so many attempts. */
const FIRST = { need: 10, limit: 15 };
const MOST_NEEDED = 60;
/** The factor by which a failed probe lengthens the wait for the next one. */
export const [ARF, AARF] = [1, 2];

/** Auto rate fallback. It starts at the slowest rate, probes the next one after a good spell, and falls back after failures. */
export class AutoRateFallback implements RateControl {
  private step = 0;
  // Both in a row.
  private successes = 0;
  private failures = 0;
  private timer = 0;
  /** Whether nothing has been answered since it stepped up. */
  private probing = false;
  private need = FIRST.need;
  private limit = FIRST.limit;

  constructor(
    private readonly modes: readonly Mode[],
    private readonly patience: number,
  ) {}

  choose(): Mode {
    return this.modes[this.step];
  }

  update(answered: boolean): void {
    this.timer++;
    if (answered) this.succeed();
    else this.fail();
  }

  /** A timer that passes its limit with a failure is not noticed, as in ns-3. */
  private succeed(): void {
    this.successes++;
    this.failures = 0;
    this.probing = (this.successes === this.need || this.timer === this.limit) && this.step + 1 < this.modes.length;
    if (!this.probing) return;
    this.step++;
    this.successes = this.timer = 0;
  }

  private fail(): void {
    this.failures++;
    this.successes = 0;
    if (this.probing || this.failures > 1) this.timer = 0;
    if (this.probing ? this.failures > 1 : this.failures % 2 === 1) return;
    this.step = Math.max(0, this.step - 1);
    this.need = this.probing ? Math.min(this.patience * this.need, MOST_NEEDED) : FIRST.need;
    this.limit = this.probing ? this.patience * this.limit : FIRST.limit;
  }
}
