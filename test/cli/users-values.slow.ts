import { expect, test } from "vitest";
import { Sandbox } from "./command.js";

test("a tail that is 3 times too high fails, and JUnit says what it was held to", async () => {
  const box = new Sandbox({
    "a.yaml": `
      kind: link
      fading: kappa-mu(kappa=2, mu=1.5)
      samples: 2e4
      sweep: {snr: [0 dB, 10 dB, 20 dB, 30 dB, 40 dB]}
      expected: [0.569048, 0.0140584, 0.000367079, 3.4e-5, 1.07e-6]`,
  });
  expect((await box.fadesim("run", "a.yaml", "--workers=1", "--junit=j.xml")).status).toBe(1);
  expect(box.read("j.xml")).toContain('failures="2"');
  expect(box.read("j.xml")).toMatch(
    /<failure [^>]*expected 1.07e-6, fadesim\S+ exact formula 3.5\d+e-7.*by more than both 1%/,
  );
});

test("--strict fails on a small gap, also in a folder that was finished without it", async () => {
  const box = new Sandbox({ "a.json": { kind: "outage", threshold: 1, samples: 1000, expected: 0.5021 } });
  const command = ["run", "a.json", "--workers=1", "--out=study", "--format=json"];
  const plain = await box.fadesim(...command);
  const strict = await box.fadesim(...command, "--strict", "--junit=j.xml");
  expect([plain.status, strict.status]).toEqual([0, 1]);
  expect(JSON.parse(strict.stdout).run.started).toBe(JSON.parse(plain.stdout).run.started);
  expect(strict.stderr).toMatch(/--strict fails on 1 value:\n- .*outage: it is 0.42% above/);
  expect(box.read("j.xml")).toMatch(/<failure message="fails under --strict.*0.42% above/);
}, 30_000);
