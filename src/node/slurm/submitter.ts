import { RunError } from "../../run/failure.js";
import { arrayLimit, NoAnswer, QueueFull, UnnamedLimit } from "./commands.js";
import type { LiveTask, Submissions } from "./submissions.js";

const MAX_UNANSWERED = 10;
/** The looks at the queue for which a limit may refuse even one task, while none of ours is there to make room. */
const MAX_REFUSALS = 20;

/** Gets shards into the queue, as far as the site's limits and the user's throttle allow at the moment. */
export class Submitter {
  private size: number | undefined;
  private unanswered = 0;
  private refusals = 0;
  private toldOfWaves = false;

  constructor(
    private readonly submissions: Submissions,
    private readonly throttle: number | undefined,
    private readonly say: (message: string) => void,
  ) {}

  /** Returns the shards that it submitted, and the ids of their arrays. The rest must be offered again later. */
  submit(wanted: readonly number[], live: readonly LiveTask[]): { shards: number[]; ids: string[] } {
    const done: { shards: number[]; ids: string[] } = { shards: [], ids: [] };
    this.size ??= arrayLimit();
    let size = this.size;
    // A throttle holds for one array, so the next must wait for it.
    const mayGoOn = (): boolean => !this.throttle || live.length + done.shards.length === 0;
    while (done.shards.length < wanted.length && mayGoOn()) {
      const part = wanted.slice(done.shards.length, done.shards.length + size);
      try {
        done.ids.push(this.submissions.submit(part, this.throttle).id);
        done.shards.push(...part);
        this.unanswered = this.refusals = 0;
      } catch (error) {
        if (error instanceof QueueFull && part.length > 1) size = Math.floor(part.length / 2);
        else return this.giveUpForNow(error, live.length + done.shards.length > 0, done);
      }
    }
    return done;
  }

  private giveUpForNow<T>(error: unknown, roomToCome: boolean, done: T): T {
    // Whether an unanswered request made a job shows at the next look at the queue.
    if (error instanceof NoAnswer && ++this.unanswered < MAX_UNANSWERED) return done;
    if (!(error instanceof QueueFull)) throw error;
    if (!roomToCome && (error instanceof UnnamedLimit || ++this.refusals === MAX_REFUSALS)) {
      const hint = "check --time, your other limits and your other jobs";
      throw new RunError(`${error.message}; not even one task is admitted, so ${hint}`);
    }
    if (!this.toldOfWaves) this.say("The site limits the jobs in the queue, so the rest follow as room is made.");
    this.toldOfWaves = true;
    return done;
  }
}
