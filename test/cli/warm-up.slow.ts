import { expect, test } from "vitest";
import { run } from "../../src/index.js";

test("a network that never settles ends as inconclusive, with the reason", async () => {
  const { points } = await run({ kind: "csma", stations: 200, arrivalRate: 0.004, retryDelay: 0.1, samples: 1000 });
  expect(points[0].metrics.throughput).toMatchObject({
    verdict: "inconclusive",
    note: expect.stringMatching(/warm-up|filling/),
  });
});
