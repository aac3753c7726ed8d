import { type ChildProcess, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Tests that need a Unix shell or Unix signals are skipped where this holds. */
export const NEEDS_UNIX = process.platform === "win32";

interface Ending {
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** A folder that lasts for one test, in which commands run as a user's would. */
export class Sandbox {
  readonly folder: string;

  constructor(
    files: Record<string, string | object> = {},
    private readonly env: Record<string, string> = {},
  ) {
    this.folder = mkdtempSync(join(tmpdir(), "fadesim-"));
    onTestFinished(() => rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(...names: string[]): string {
    return join(this.folder, ...names);
  }

  write(name: string, content: string | object): void {
    writeFileSync(
      this.path(name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  start(command: string, args: string[]): { child: ChildProcess; ended: Promise<Ending> } {
    const child = spawn(command, args, { cwd: this.folder, env: { ...process.env, ...this.env } });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text) => {
        output[name] += text;
      });
    }
    const ended = new Promise<Ending>((resolve, reject) => {
      child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, ...output }));
    });
    return { child, ended };
  }

  launch(...args: string[]) {
    return this.start(process.execPath, [CLI, ...args]);
  }

  fadesim(...args: string[]): Promise<Ending> {
    return this.launch(...args).ended;
  }

  /** What `fadesim run` prints as JSON. It must succeed. */
  async result(...args: string[]) {
    const { status, stdout, stderr } = await this.fadesim("run", ...args, "--format", "json");
    if (status !== 0) throw new Error(`exit status ${status}: ${stderr}`);
    return JSON.parse(stdout);
  }

  journalFiles(out: string): string[] {
    const folder = this.path(out, "journal");
    const names = existsSync(folder) ? readdirSync(folder) : [];
    return names.filter((name) => name.endsWith(".jsonl")).map((name) => join(folder, name));
  }

  /** Waits until the journal in `out` has grown by `bytes`. */
  async journalGrows(out: string, bytes: number): Promise<void> {
    const size = () => this.journalFiles(out).reduce((total, file) => total + statSync(file).size, 0);
    const target = size() + bytes;
    await vi.waitUntil(() => size() >= target, { timeout: 60_000, interval: 2 });
  }
}
