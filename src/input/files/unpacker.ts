import zlib from "node:zlib";
import { InputError } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";

/** A fault of one part, which may leave the rest of a file readable. */
export class UnreadablePart extends InputError {}
export class Damaged extends UnreadablePart {}

export function damaged(cause: string): Damaged {
  return new Damaged(`the file is damaged or cut short (${cause}); copy or save it again`);
}

/** Decompresses the parts of one file, which together may not exceed a limit. */
export class Unpacker {
  private left: number;

  constructor(private readonly maxBytes: number) {
    this.left = maxBytes;
  }

  unpack(method: "gunzipSync" | "inflateSync" | "inflateRawSync", packed: Buffer): Buffer {
    let bytes: Buffer;
    try {
      bytes = zlib[method](packed, { maxOutputLength: this.left + 1 });
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw code === "ERR_BUFFER_TOO_LARGE" ? this.tooLarge() : damaged(message);
    }
    return this.count(bytes);
  }

  /** Also for parts that are stored as they are, since an archive can list the same bytes many times. */
  count(bytes: Buffer): Buffer {
    if (bytes.length > this.left) throw this.tooLarge();
    this.left -= bytes.length;
    return bytes;
  }

  private tooLarge(): InputError {
    return new UnreadablePart(
      `unpacked, it is larger than ${brief(this.maxBytes / 1e6, 3)} MB; save the part that you need`,
    );
  }
}

/** `length` bytes from `start`, where both were read from the file and may be wrong. */
export function sliceOf(bytes: Buffer, start: number, length: number): Buffer {
  if (start >= 0 && length >= 0 && start + length <= bytes.length) return bytes.subarray(start, start + length);
  throw damaged("a part reaches beyond its end");
}
