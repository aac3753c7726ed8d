import { randomBytes } from "node:crypto";
import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../model/errors.js";
import { hasCode, messageOf, RunError } from "../run/failure.js";

/** A lock is held for a few renames, so one that stays this long was left by a killed process. */
const STALE_LOCK_MS = 3000;

/** On Windows a virus scanner or a reader holds a file for a moment, and a rename then fails. */
const RENAME_WAITS_MS = [10, 20, 50, 100, 200, 500, 1000];
/** As many as Linux follows. */
const MAX_LINKS = 40;
/** Where /dev/stdout and its like lead. */
const OWN_DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

function cannotWrite(path: string, error: unknown): Error {
  const message = `${path}: cannot write there (${messageOf(error)})`;
  return hasCode(
    error,
    "EEXIST",
    "ENOTDIR",
    "EISDIR",
    "EACCES",
    "EPERM",
    "EROFS",
    "ENOENT",
    "ENAMETOOLONG",
    "ELOOP",
    "EBADF",
  )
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

function rename(from: string, to: string): void {
  for (const wait of RENAME_WAITS_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!hasCode(error, "EPERM", "EBUSY", "EACCES")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

/** The file at the end of a path's symbolic links, which need not exist yet, or else the descriptor of this process that it names. */
function targetOf(path: string): string | number {
  for (let links = 0, next = path; links <= MAX_LINKS; links++) {
    const folder = realpathSync.native(dirname(next));
    const file = join(folder, basename(next));
    const descriptor = OWN_DESCRIPTOR.exec(file);
    if (descriptor) return Number(descriptor[1]);
    if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
    // join would cancel a ".." against the name before it, which may itself be a link.
    const link = readlinkSync(file);
    next = isAbsolute(link) ? link : folder + sep + link;
  }
  throw Object.assign(new Error("its links go round in a circle"), { code: "ELOOP" });
}

// write-file-atomic ignores a short write, so on a full disk it would put a truncated file in place without an error.
function viaTemporary(path: string, content: string | Buffer, place: (temporary: string, path: string) => void): void {
  const temporary = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString("hex")}.tmp`);
  const descriptor = openSync(temporary, "wx");
  try {
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    place(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** A pipe, a device or an open descriptor is simply written to. Standard output keeps its order with what else is printed. */
function write(path: string, content: string | Buffer, place: (temporary: string, path: string) => void): void {
  try {
    const target = targetOf(path);
    if (target === 1) process.stdout.write(content);
    else if (target === 2) process.stderr.write(content);
    else if (typeof target === "number" || (existsSync(path) && !statSync(path).isFile()))
      writeFileSync(target, content);
    else viaTemporary(target, content, place);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** A reader sees the old content or the new, never a part. A symbolic link stays, and its target gets the content. */
export function writeWhole(path: string, content: string | Buffer): void {
  write(path, content, rename);
}

/** Of several processes that try at once, exactly one writes the file. */
export function writeUnlessPresent(path: string, content: string): void {
  write(path, content, (temporary, target) => {
    try {
      linkSync(temporary, target);
    } catch (error) {
      // Some file systems have no hard links, and a rename is the next best thing.
      if (!hasCode(error, "EEXIST")) rename(temporary, target);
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
