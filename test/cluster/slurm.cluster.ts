import { existsSync } from "node:fs";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { run } from "../../src/index.js";
import { Sandbox } from "../cli/command.js";
import { MAX_ARRAY_SIZE, startCluster } from "./slurm-cluster.js";

const short = { kind: "csma", precision: 0.002, sweep: { load: [1, 5] } };
const long = { kind: "dcf", samples: 1e8 };
const longPoints = run(long).then(({ points }) => points);

let cluster: Awaited<ReturnType<typeof startCluster>>;
beforeAll(async () => {
  [cluster] = await Promise.all([startCluster(), longPoints]);
});
afterAll(() => cluster?.stop());

const onSlurm = (out: string, ...more: string[]) => [
  "run",
  "a.json",
  "--out",
  out,
  "--format=json",
  "--slurm",
  ...more,
];

const AWKWARD_PATHS = [`it's "100%j" $(touch gotcha)`, "back\\slash %a"];

test.each(AWKWARD_PATHS)("arrays of limited size give the local result, with options passed on, in %s", async (out) => {
  const box = new Sandbox({ "a.json": short }, cluster.env);
  const options = [`--tasks=${MAX_ARRAY_SIZE + 2}`, "--partition=other", "--time=7", "--sbatch=--comment=a b"];
  const { status, stdout, stderr } = await box.fadesim(...onSlurm(out, ...options));
  expect([status, stderr]).toEqual([0, expect.stringMatching(/as Slurm job \d+, \d+\./)]);
  const { points, run: details } = JSON.parse(stdout);
  expect(points).toEqual((await run(short)).points);
  expect(details.reusedSamples).toBe(points[0].samples + points[1].samples);
  expect(cluster.call("scontrol", "show", "job")).toMatch(/TimeLimit=00:07:00[\s\S]*Partition=other[\s\S]*Comment=a b/);
  expect([box.path("gotcha"), box.path(out, "slurm", "gotcha")].filter(existsSync)).toEqual([]);
});

test("a task that is cancelled midway is submitted again", async () => {
  const box = new Sandbox({ "a.json": long }, cluster.env);
  const { ended } = box.launch(...onSlurm("study", "--tasks=2"));
  await box.journalGrows("study", 100_000);
  cluster.call("scancel", cluster.call("squeue", "--noheader", "--states=R", "--array", "--format=%i").split("\n")[0]);
  const { stdout, stderr } = await ended;
  expect(stderr).toContain("Submitted 1 of 2 tasks");
  expect(JSON.parse(stdout)).toMatchObject({ points: await longPoints, run: { reusedSamples: long.samples } });
});

test("after Ctrl-C the same command attaches to the tasks, and submits nothing", async () => {
  const box = new Sandbox({ "a.json": long }, cluster.env);
  const first = box.launch(...onSlurm("study", "--tasks=2"));
  await box.journalGrows("study", 1);
  first.child.kill("SIGINT");
  await first.ended;
  const { stdout, stderr } = await box.fadesim(...onSlurm("study", "--tasks=2"));
  expect(stderr).not.toContain("Submitted");
  expect(JSON.parse(stdout)).toMatchObject({ points: await longPoints, run: { reusedSamples: long.samples } });
});

test.each([
  ["--partition=missing", /invalid partition/i],
  ["--sbatch=--export=ALL,NODE_OPTIONS=--no-such-flag", /3 times without progress; see the logs/],
])("a run with %s ends with the reason", async (option, reason) => {
  const { status, stderr } = await new Sandbox({ "a.json": short }, cluster.env).fadesim(
    ...onSlurm("s", "--tasks=1", option),
  );
  expect([status, stderr]).toEqual([3, expect.stringMatching(reason)]);
  await vi.waitUntil(() => cluster.call("squeue", "--noheader") === "", { timeout: 30_000, interval: 200 });
});
