import { randomBytes } from "node:crypto";
import { appendFileSync, closeSync, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { InputError } from "../model/errors.js";
import { messageOf, RunError } from "../run/failure.js";
import type { Batch, Job } from "../run/job.js";
import type { TallyStore } from "../run/tally-source.js";
import type { Tally } from "../sim/tally.js";
import { type PackedTally, packTally, unpackTally } from "./tally-packing.js";

/** Format 2 packs histograms. Format 1 is the same without that, and is read as well. */
const JOURNAL_FORMAT = 2;
const READABLE_FORMATS: readonly unknown[] = [1, 2];
const CHUNK_BYTES = 1 << 22;
const NEWLINE = 10;
/** A line is `{"check":"<8 hex digits>","record":<record>}`, and the check is the CRC-32 of the record's text. */
const RECORD_START = '{"check":"00000000","record":'.length;

interface JournalRecord {
  readonly job: string;
  readonly batches: readonly Batch[];
  readonly tallies: readonly PackedTally[];
}

/** Where a record lies. Tallies stay on the disk until they are wanted. */
interface Place {
  readonly file: string;
  readonly offset: number;
  readonly length: number;
}

export function journalFolder(out: string): string {
  return join(out, "journal");
}

function checkOf(text: string | Buffer): string {
  return crc32(text).toString(16).padStart(8, "0");
}

function readBytes({ file, offset, length }: Place): Buffer {
  const [descriptor, bytes] = [openSync(file, "r"), Buffer.allocUnsafe(length)];
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
  } finally {
    closeSync(descriptor);
  }
}

/** The record of a line, or undefined if the line is torn or damaged. */
function recordIn(line: Buffer): Record<string, unknown> | undefined {
  const text = line.subarray(RECORD_START, -1);
  const intact = line.toString("latin1", 0, RECORD_START) === `{"check":"${checkOf(text)}","record":`;
  return intact && text.length > 0 ? JSON.parse(text.toString()) : undefined;
}

const nameOf = ({ index, size }: Batch): string => `${index}/${size}`;

/**
 * The finished batches in a folder. Each process appends to a file of its own and reads them all, so no lock is
 * needed, also on a shared file system. If two processes compute one batch, either result will do.
 */
export class Journal implements TallyStore {
  private readonly folder: string;
  private readonly ownFile: string;
  private readonly places = new Map<string, Map<string, Place>>();
  private readonly scanned = new Map<string, number>();
  private lastRead?: { place: Place; record: JournalRecord };

  /** `out` is the folder of the results. */
  constructor(out: string) {
    this.folder = journalFolder(out);
    this.ownFile = join(this.folder, `${Date.now()}-${randomBytes(6).toString("hex")}.jsonl`);
    this.refresh();
  }

  /** Takes in what has been written since the last look. */
  refresh(): void {
    for (const name of readdirSync(this.folder)) if (name.endsWith(".jsonl")) this.scan(join(this.folder, name));
  }

  has(job: Job, batch: Batch): boolean {
    return this.placeOf(job, batch) !== undefined;
  }

  samplesOf(job: Job): number {
    const names = new Set(job.storedAs.flatMap((key) => [...(this.places.get(key)?.keys() ?? [])]));
    return [...names].reduce((total, name) => total + Number(name.split("/")[1]), 0);
  }

  read(job: Job, batch: Batch): Tally {
    const place = this.placeOf(job, batch) as Place;
    if (this.lastRead?.place !== place) {
      const record = recordIn(readBytes(place)) as JournalRecord | undefined;
      if (!record) throw new RunError(`${place.file} changed while it was being read; run the same command again`);
      this.lastRead = { place, record };
    }
    const { batches, tallies } = this.lastRead.record;
    return unpackTally(tallies[batches.findIndex(({ index }) => index === batch.index)]);
  }

  append(job: Job, batches: readonly Batch[], tallies: readonly Tally[]): void {
    if (!this.scanned.has(this.ownFile)) this.write({ format: JOURNAL_FORMAT });
    this.write({ job: job.storedAs[0], batches, tallies: tallies.map(packTally) });
  }

  private placeOf(job: Job, batch: Batch): Place | undefined {
    return job.storedAs.map((key) => this.places.get(key)?.get(nameOf(batch))).find(Boolean);
  }

  private write(record: Record<string, unknown>): void {
    const text = JSON.stringify(record);
    const line = `{"check":"${checkOf(text)}","record":${text}}\n`;
    const [file, offset] = [this.ownFile, this.scanned.get(this.ownFile) ?? 0];
    try {
      appendFileSync(file, line);
    } catch (error) {
      const hint = "what is there is safe, so make room and run the same command to go on";
      throw new RunError(`cannot write to ${this.folder} (${messageOf(error)}); ${hint}`);
    }
    this.index(record, { file, offset, length: line.length - 1 });
    this.scanned.set(file, offset + line.length);
  }

  /** An unfinished last line is left for the next look, since its writer may still be at it. */
  private scan(file: string): void {
    for (let offset = this.scanned.get(file) ?? 0; ; this.scanned.set(file, offset)) {
      const chunk = readBytes({ file, offset, length: CHUNK_BYTES });
      let start = 0;
      for (let end = chunk.indexOf(NEWLINE); end >= 0; start = end + 1, end = chunk.indexOf(NEWLINE, start)) {
        this.index(recordIn(chunk.subarray(start, end)), { file, offset: offset + start, length: end - start });
      }
      if (start === 0 && chunk.length < CHUNK_BYTES) return;
      offset += start || CHUNK_BYTES;
    }
  }

  private index(record: Record<string, unknown> | undefined, place: Place): void {
    if (record && "format" in record && !READABLE_FORMATS.includes(record.format)) {
      throw new InputError(`${place.file}: this journal is from a later fadesim; upgrade, or use another --out folder`);
    }
    if (!record || "format" in record) return;
    const { job, batches } = record as unknown as JournalRecord;
    const places = this.places.get(job) ?? new Map<string, Place>();
    for (const batch of batches) places.set(nameOf(batch), place);
    this.places.set(job, places);
  }
}
