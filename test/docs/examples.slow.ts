import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { run } from "../../src/index.js";
import { CLI, NEEDS_UNIX, Sandbox } from "../cli/command.js";

const ROOT = new URL("../../", import.meta.url);
const PAGES = [
  "README.md",
  ...readdirSync(new URL("docs", ROOT)).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

const blocksOf = (text: string, language: string) =>
  [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].filter(([, tag]) => tag === language).map(([, , code]) => code);

/** An empty folder in which the command and the package are installed. */
function installed(): Sandbox {
  const box = new Sandbox({}, { PATH: `bin:${process.env.PATH}` });
  for (const folder of ["bin", "node_modules"]) mkdirSync(box.path(folder));
  box.write("bin/fadesim", `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  chmodSync(box.path("bin/fadesim"), 0o755);
  symlinkSync(fileURLToPath(ROOT), box.path("node_modules/fadesim"), "junction");
  return box;
}

function anchorsOf(text: string): string[] {
  const headings = [...text.matchAll(/^#+ (.*)$/gm)];
  return headings.map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(PAGES)("%s", (page) => {
  const text = readFileSync(new URL(page, ROOT), "utf8");
  // The commands that install and test the project cannot run inside its tests.
  const shell = blocksOf(text, "sh").filter((code) => !code.startsWith("npm "));
  const experiments = blocksOf(text, "yaml").filter((code) => /^kind:/m.test(code));

  if (shell.length > 0) {
    test("its commands run", async ({ skip }) => {
      skip(NEEDS_UNIX, "they are written for a Unix shell");
      const { status, stderr } = await installed().start("bash", ["-euo", "pipefail", "-c", shell.join("")]).ended;
      expect(status, stderr).toBe(0);
    });
  }

  test.each(blocksOf(text, "js"))("its program %$ runs", async (code) => {
    const ending = await installed().start(process.execPath, ["--input-type=module", "--eval", code]).ended;
    expect(ending).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.not.stringMatching(/NaN|undefined|disagree/),
    });
  });

  test.each(experiments)("its experiment %$ runs", async (code) => {
    expect((await run(parse(code))).verdict).not.toBe("disagree");
  });

  test("its links lead somewhere", () => {
    for (const [, path, anchor] of text.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = new URL(path, new URL(page, ROOT));
      expect(existsSync(target), path).toBe(true);
      if (anchor) expect(anchorsOf(readFileSync(target, "utf8"))).toContain(anchor);
    }
  });
});
