import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Sandbox } from "./command.js";

const STORED = fileURLToPath(new URL("../data/format-2/link", import.meta.url));

test("a folder that was sampled plainly stays so, until the method is named", async () => {
  const box = new Sandbox();
  cpSync(STORED, box.path("out"), { recursive: true });
  box.write("link.json", {
    ...JSON.parse(box.read("out/experiment.json")),
    sweep: { snr: ["0 dB", "10 dB", "50 dB"] },
  });
  const { stdout, stderr } = await box.fadesim("run", "link.json", "--out", "out", "--format", "json");
  const methodsOf = ({ points }) => points.map(({ method }) => method);
  expect(stderr).toContain("out was run with method: plain, which is kept; write method: auto in link.json to change");
  expect(methodsOf(JSON.parse(stdout))).toEqual(["plain", "plain", "plain"]);
  expect(JSON.parse(stdout).run.reusedSamples).toBe(40_000);
  const changed = await box.result("link.json", "--out", "out", "--set", "method=auto");
  expect([methodsOf(changed), changed.run.reusedSamples]).toEqual([["plain", "plain", "importance"], 40_000]);
});
