import { defineConfig } from "vitest/config";

const project = (name, include, testTimeout, isolate = true) => ({
  test: { name, include: [include], setupFiles: ["test/setup.ts"], testTimeout, hookTimeout: testTimeout, isolate },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    // The first two run in a plain clone. The others need Chromium, Firefox, Slurm and the npm registry.
    projects: [
      // Loading and warming up the source anew for each file would take a third of the time.
      project("unit", "test/**/*.test.ts", 120_000, false),
      project("slow", "test/**/*.slow.ts", 600_000),
      project("browser", "test/**/*.browser.ts", 120_000),
      project("cluster", "test/**/*.cluster.ts", 300_000),
      project("package", "test/**/*.package.ts", 600_000),
    ],
  },
});
