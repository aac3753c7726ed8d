import { randomBytes } from "node:crypto";
import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../model/errors.js";
import { hasCode, messageOf, RunError } from "../run/failure.js";

/** A lock is held for a few renames, so one that stays this long was left by a killed process. */
const STALE_LOCK_MS = 3000;

function cannotWrite(path: string, error: unknown): Error {
  const message = `${path}: cannot write there (${messageOf(error)})`;
  return hasCode(error, "EEXIST", "ENOTDIR", "EISDIR", "EACCES", "EPERM", "EROFS", "ENOENT", "ENAMETOOLONG")
    ? new InputError(`${message}; name another place`)
    : new RunError(`${message}; make room, and run the same command again`);
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

// write-file-atomic ignores a short write, so on a full disk it would put a truncated file in place without an error.
function viaTemporary(path: string, content: string | Buffer, place: (temporary: string) => void): void {
  const temporary = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString("hex")}.tmp`);
  try {
    const descriptor = openSync(temporary, "wx");
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    place(temporary);
  } catch (error) {
    throw cannotWrite(path, error);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** A reader sees the old content or the new, never a part. A pipe or a device is simply written to. */
export function writeWhole(path: string, content: string | Buffer): void {
  if (!existsSync(path) || statSync(path).isFile()) {
    viaTemporary(path, content, (temporary) => renameSync(temporary, path));
    return;
  }
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Of several processes that try at once, exactly one writes the file. */
export function writeUnlessPresent(path: string, content: string): void {
  viaTemporary(path, content, (temporary) => {
    try {
      linkSync(temporary, path);
    } catch (error) {
      // Some file systems have no hard links, and a rename is the next best thing.
      if (!hasCode(error, "EEXIST")) renameSync(temporary, path);
    }
  });
}

/** Keeps the files that one run writes together from mixing with those of another. */
export async function whileLocked<T>(folder: string, work: () => T): Promise<T> {
  const lock = join(folder, ".lock");
  for (const start = Date.now(); Date.now() - start < STALE_LOCK_MS; await sleep(20)) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if (!hasCode(error, "EEXIST")) throw cannotWrite(folder, error);
    }
  }
  try {
    return work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}
