import { type Call, Channel, type Service } from "../worker/channel.js";
import type { WorkerService } from "../worker/main.js";

/** A worker that has not noticed an abort after this long is ended. A new one must compile its code again. */
const GRACE_MS = 500;

interface Thread {
  readonly worker: Worker;
  readonly channel: Channel<WorkerService>;
}

/** Web Workers that take one call each at a time, in order. A call that is aborted while it waits never starts. */
export class Pool {
  /** The place of a worker that has been ended is empty until it is needed. */
  private readonly idle: (Thread | undefined)[];
  private readonly waiting: ((thread: Thread | undefined) => void)[] = [];

  /** `service` is what the workers may ask of the page. */
  constructor(
    private readonly script: string,
    readonly size: number,
    private readonly service: Service = {},
  ) {
    this.idle = Array.from({ length: size });
  }

  readonly call: Call<WorkerService> = async (name, input, signal) => {
    let thread = await this.take();
    let timer: number | undefined;
    const end = (reason: unknown): void => {
      thread?.worker.terminate();
      thread?.channel.close(reason);
      thread = undefined;
    };
    const endSoon = (): void => {
      timer = window.setTimeout(end, GRACE_MS, signal.reason);
    };
    try {
      signal.throwIfAborted();
      thread ??= this.start();
      thread.worker.onerror = ({ message }) => end(new Error(`a worker failed (${message ?? "it could not start"})`));
      signal.addEventListener("abort", endSoon);
      return (await thread.channel.call(name, input, signal)) as never;
    } finally {
      signal.removeEventListener("abort", endSoon);
      clearTimeout(timer);
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.push(thread);
    }
  };

  private async take(): Promise<Thread | undefined> {
    return this.idle.length > 0 ? this.idle.pop() : new Promise((turn) => this.waiting.push(turn));
  }

  private start(): Thread {
    const worker = new Worker(this.script);
    const channel = new Channel<WorkerService>((message) => worker.postMessage(message), this.service);
    worker.onmessage = ({ data }) => channel.receive(data);
    return { worker, channel };
  }
}
