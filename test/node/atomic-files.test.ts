import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { afterEach, describe, expect, test, vi } from "vitest";
import { writeUnlessPresent, writeWhole } from "../../src/node/atomic-files.js";
import { CLI, NEEDS_UNIX, Sandbox } from "../cli/command.js";

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test.each(["EPERM", "EBUSY"])("a rename that fails for a moment with %s is tried again", (code) => {
  const box = new Sandbox({ "a.txt": "old" });
  const fail = () => {
    throw Object.assign(new Error(code), { code });
  };
  const rename = vi.spyOn(fs, "renameSync").mockImplementationOnce(fail).mockImplementationOnce(fail);
  syncBuiltinESMExports();
  writeWhole(box.path("a.txt"), "new");
  expect([box.read("a.txt"), fs.readdirSync(box.folder), rename.mock.calls.length]).toEqual(["new", ["a.txt"], 3]);
});

describe.skipIf(NEEDS_UNIX)("through symbolic links", () => {
  test("the target gets the content, and the links stay", () => {
    const box = new Sandbox({ "target.txt": "old" });
    fs.mkdirSync(box.path("deep/folder"), { recursive: true });
    fs.symlinkSync("deep/folder", box.path("short"));
    fs.symlinkSync("../../target.txt", box.path("deep/folder/second"));
    fs.symlinkSync("short/second", box.path("first"));
    writeWhole(box.path("first"), "new");
    expect([box.read("target.txt"), fs.readlinkSync(box.path("first"))]).toEqual(["new", "short/second"]);
  });

  test.each([writeWhole, writeUnlessPresent])("a missing target is made", (write) => {
    const box = new Sandbox();
    fs.symlinkSync("target.txt", box.path("link"));
    write(box.path("link"), "new");
    expect(box.read("target.txt")).toBe("new");
  });

  test("a circle is refused", () => {
    const box = new Sandbox();
    fs.symlinkSync("link", box.path("link"));
    expect(() => writeWhole(box.path("link"), "")).toThrow(/circle.*name another place/);
  });

  // A link of the sandbox stands for /dev/stdout, so that a fault here cannot replace the system's own.
  test.each(["", ">> log; cat log"])("standard output has the JUnit report beside the table: %s", (redirection) => {
    const box = new Sandbox({ "a.json": { kind: "outage", samples: 1000 } });
    fs.symlinkSync("/dev/fd/1", box.path("stdout"));
    const script = `"$0" "$1" run a.json --junit stdout ${redirection}`;
    const printed = execFileSync("sh", ["-c", script, process.execPath, CLI], { cwd: box.folder, encoding: "utf8" });
    expect(printed).toMatch(/Verdict.*<\/testsuites>/s);
  });
});
