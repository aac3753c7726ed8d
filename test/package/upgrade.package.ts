import { execSync } from "node:child_process";
import { expect, test } from "vitest";
import { CLI, Sandbox } from "../cli/command.js";

// The built-in power gives these levels other last bits in Node 24 than in Node 20.
const EXPERIMENT = {
  kind: "csma",
  fading: "rice(kappa=-8 dB)",
  meanSir: "25 dB",
  samples: 20_000,
  sweep: {
    threshold: ["-40 dB", "-34 dB", "-13 dB", "29 dB", "35 dB"],
    load: { from: 0.3, to: 70, points: 6, scale: "log" },
  },
};

test.each([22, 24])(
  "a folder resumes under Node %d with all its samples, and serves as its baseline",
  async (major) => {
    const box = new Sandbox({ "package.json": {}, "a.json": EXPERIMENT });
    execSync(`npm install --no-audit --prefer-offline node@${major}`, { cwd: box.folder, stdio: "pipe" });
    const before = await box.result("a.json", "--out", "study");
    box.write("before.json", before);

    const args = [CLI, "run", "a.json", "--out", "study", "--baseline", "before.json", "--format", "json"];
    const { status, stdout, stderr } = await box.start(box.path("node_modules/node/bin/node"), args).ended;
    expect([status, stderr]).toEqual([0, expect.stringMatching(/none of \d+ values moved\.\n/)]);
    const { run, points } = JSON.parse(stdout);
    expect(run).toMatchObject({ node: expect.stringMatching(`^v${major}`), reusedSamples: 30 * 20_000 });
    const simulated = ({ params, metrics }) => [params, metrics.throughput.simulated];
    expect(points.map(simulated)).toEqual(before.points.map(simulated));
  },
);
