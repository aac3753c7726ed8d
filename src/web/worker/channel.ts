import { messageOf } from "../../run/failure.js";

/** Functions that another thread may call. Their inputs and outputs are plain data. */
export type Service = Readonly<Record<string, (input: never, signal: AbortSignal) => unknown>>;
export type Call<S extends Service> = <Name extends keyof S & string>(
  name: Name,
  input: Parameters<S[Name]>[0],
  signal: AbortSignal,
) => Promise<Awaited<ReturnType<S[Name]>>>;

export type Message = { readonly id: number } & (
  | { readonly type: "call"; readonly name: string; readonly input: unknown }
  | { readonly type: "abort" }
  | { readonly type: "return"; readonly output: unknown }
  | { readonly type: "throw"; readonly message: string }
);

/** One end of the line between the page and a worker. Each end serves the other's calls. */
export class Channel<Remote extends Service> {
  private calls = 0;
  private readonly awaited = new Map<number, { resolve(output: never): void; reject(error: unknown): void }>();
  private readonly serving = new Map<number, AbortController>();

  constructor(
    private readonly post: (message: Message) => void,
    private readonly service: Service,
  ) {}

  /** An abort is passed on, and the call settles when the other end has given up. */
  readonly call: Call<Remote> = (name, input, signal) => {
    const id = this.calls++;
    const abort = (): void => this.post({ type: "abort", id });
    return new Promise<never>((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener("abort", abort);
      this.awaited.set(id, { resolve, reject });
      this.post({ type: "call", id, name, input });
    }).finally(() => {
      signal.removeEventListener("abort", abort);
      this.awaited.delete(id);
    });
  };

  receive(message: Message): void {
    const { id } = message;
    if (message.type === "call") void this.serve(id, message.name, message.input);
    else if (message.type === "abort") this.serving.get(id)?.abort();
    else if (message.type === "return") this.awaited.get(id)?.resolve(message.output as never);
    else this.awaited.get(id)?.reject(new Error(message.message));
  }

  /** Call this when the other end is gone. */
  close(reason: unknown): void {
    for (const { reject } of this.awaited.values()) reject(reason);
    for (const controller of this.serving.values()) controller.abort();
  }

  private async serve(id: number, name: string, input: unknown): Promise<void> {
    const controller = new AbortController();
    this.serving.set(id, controller);
    try {
      this.post({ type: "return", id, output: await this.service[name](input as never, controller.signal) });
    } catch (error) {
      this.post({ type: "throw", id, message: messageOf(error) });
    } finally {
      this.serving.delete(id);
    }
  }
}
