import { chmodSync } from "node:fs";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { run } from "../../src/index.js";
import { NEEDS_UNIX, Sandbox } from "./command.js";

const MOCK = fileURLToPath(new URL("mock-slurm.mjs", import.meta.url));
const study = { kind: "csma", samples: 1e5, sweep: { load: [1, 5] } };

function siteWith(quirks: object, env = {}, experiment: object = study) {
  const site = new Sandbox({ "site.json": quirks });
  for (const command of ["sbatch", "squeue", "scancel", "scontrol"]) {
    site.write(command, `#!/bin/sh\nexec "${process.execPath}" "${MOCK}" ${command} "$@"\n`);
    chmodSync(site.path(command), 0o755);
  }
  const box = new Sandbox(
    { "a.json": experiment },
    { ...env, MOCK_SITE: site.folder, PATH: site.folder + delimiter + process.env.PATH },
  );
  const state = () => JSON.parse(site.read("site.json"));
  const launch = (...flags: string[]) =>
    box.launch("run", "a.json", "--out=o", "--format=json", "--slurm=yes", ...flags);
  const finish = async (...flags: string[]) => {
    const { status, stdout, stderr } = await launch(...flags).ended;
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout).points).toEqual((await run(experiment, { workers: 1 })).points);
    expect(state().tasks).toEqual([]);
    return {
      stderr,
      jobs: state().jobs,
      hidden: state().hidden,
      callsOf: (name: string) => state().calls.filter(([command]) => command === name),
    };
  };
  return { box, launch, finish, state };
}

describe.skipIf(NEEDS_UNIX)("on a mock of Slurm, which needs a Unix shell", () => {
  test("the tasks make the runs of a search", async () => {
    const solve = { for: "load", between: [0.1, 10], atLeast: { throughput: 0.5 } };
    const { box, finish } = siteWith(
      {},
      {},
      { kind: "csma", samples: 2e4, solve, sweep: { propagation: [0.01, 0.02] } },
    );
    await finish("--tasks=2");
    const { points, run: record } = JSON.parse(box.read("o/results.json"));
    expect(record.reusedSamples).toBe(
      points.reduce((total, { samples, solution }) => total + samples + solution.samples, 0),
    );
  });

  test("a user's defaults for squeue, and another cluster, hide no task", async () => {
    const { jobs, callsOf } = await siteWith({}, { SQUEUE_STATES: "RUNNING" }).finish(
      "--tasks=2",
      "--sbatch=--clusters=far",
    );
    expect(jobs).toBe(1);
    expect(callsOf("squeue").length).toBeLessThan(6);
  });

  test("an sbatch that times out after taking the job leaves no duplicate", async () => {
    expect((await siteWith({ timeouts: 1 }).finish("--tasks=2")).jobs).toBe(1);
  });

  test("tasks whose files are slow to show are not submitted again", async () => {
    const { jobs, hidden } = await siteWith({ slowFolder: "o" }).finish("--tasks=2");
    expect({ jobs, hidden }).toEqual({ jobs: 1, hidden: [] });
  });

  test.each([false, true])("a limit on submitted jobs leads to waves (unnamed: %s)", async (namesNoLimit) => {
    const site = siteWith({ maxSubmit: 2, namesNoLimit }, {}, { ...study, samples: 2e7 });
    const { jobs, stderr } = await site.finish("--tasks=4");
    expect([jobs, stderr]).toEqual([2, expect.stringContaining("limits the jobs")]);
  });

  test.each([
    [false, "QOSMaxWallDurationPerJobLimit; ask for a shorter --time", 1],
    [true, "check --time", 2],
  ])("too long a time is not taken for a full queue (unnamed: %s)", async (namesNoLimit, cause, calls) => {
    const site = siteWith({ maxTime: 60, namesNoLimit });
    const { status, stderr } = await site.launch("--tasks=2", "--time=600").ended;
    expect([status, stderr]).toEqual([3, expect.stringContaining(cause)]);
    expect(site.state().calls.filter(([command]) => command === "sbatch")).toHaveLength(calls);
  });

  test.each([
    [{ overLimit: "99:00:00" }, "PartitionTimeLimit"],
    [{ holds: [{ state: "RESV_DEL_HOLD", reason: "ReservationDeleted" }] }, "RESV_DEL_HOLD (ReservationDeleted)"],
    [{ holds: [{ state: "REQUEUE_HOLD", reason: "JobHeldAdmin" }] }, "REQUEUE_HOLD (JobHeldAdmin). Release"],
    [{ holds: [{ state: "SPECIAL_EXIT", reason: "None" }] }, "waiting: SPECIAL_EXIT. Release"],
  ])("a job that cannot start says why, and other options replace it: %j", async (quirks, reason) => {
    const site = siteWith(quirks);
    const { child, ended } = site.launch("--tasks=2", "--time=99:00:00");
    let said = "";
    child.stderr.on("data", (text) => {
      said += text;
    });
    await vi.waitUntil(() => said.includes(reason), { timeout: 60_000 });
    child.kill("SIGINT");
    await ended;
    expect((await site.finish("--tasks=2", "--time=10")).jobs).toBe(2);
  });

  test.each([
    [{}, ["--sbatch=--quiet"]],
    [{ silent: true }, []],
  ])("an sbatch that would print no id runs its job once: %j %j", async (quirks, flags) => {
    expect((await siteWith(quirks).finish("--tasks=2", ...flags)).jobs).toBe(1);
  });

  test("a throttle is kept, and a whole node is used", async () => {
    const site = siteWith({});
    const finished = site.finish("--tasks=2", "--sbatch=--array=0-99%1", "--sbatch=--exclusive");
    const script = await vi.waitFor(() => site.state().tasks[0].script, { timeout: 60_000 });
    expect(script).toContain("SLURM_CPUS_ON_NODE");
    expect((await finished).callsOf("sbatch")[0].filter((arg) => arg.startsWith("--array"))).toEqual(["--array=0-1%1"]);
  });

  test("tasks that still wait when the study is complete are cancelled", async () => {
    const site = siteWith({ nodes: 0 });
    const finished = site.finish("--tasks=2");
    await vi.waitFor(() => expect(site.state().tasks).toHaveLength(2), { timeout: 60_000 });
    await site.box.fadesim("run", "a.json", "--out=o", "--shard=1/1");
    expect((await finished).callsOf("scancel")).toHaveLength(1);
  });
});
