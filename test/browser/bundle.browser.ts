import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { launchBrowser } from "./chromium.js";

test("the library, bundled, runs an experiment in a browser", async () => {
  const stdin = { contents: 'export * from "fadesim";', resolveDir: fileURLToPath(new URL("../..", import.meta.url)) };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: "fadesim", write: false });
  const experiment = { kind: "csma", load: 3, samples: 1e4 };
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ offline: true });
    await page.addScriptTag({ content: outputFiles[0].text });
    const { points } = await page.evaluate((keys) => fadesim.run(keys), experiment);
    const [here] = (await run(experiment, { workers: 1 })).points;
    expect(points[0].metrics.throughput.simulated).toBeCloseTo(here.metrics.throughput.simulated, 9);
  } finally {
    await browser.close();
  }
});
