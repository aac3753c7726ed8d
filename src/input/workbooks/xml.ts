import { SaxesParser } from "saxes";
import { damaged } from "../files/unpacker.js";
import { withoutUtf16 } from "../text/text.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without the prefix of their namespace, which differs between programs. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood between the element's last tag and its end. */
  close?(name: string, text: string): void;
}

/** The parts of a workbook nest about ten deep. */
const MAX_NESTING = 100;
const CHUNK_BYTES = 1 << 16;

export function visitXml(bytes: Buffer, visitor: XmlVisitor): void {
  const parser = new SaxesParser({ position: false });
  let [text, depth] = ["", 0];
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_NESTING) throw damaged("its XML nests too deeply");
    text = "";
    visitor.open?.(withoutPrefix(name), attributes as Attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(withoutPrefix(name), text);
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (more) => {
      text += more;
    });
  }
  parser.on("error", ({ message }) => {
    throw damaged(`its XML is broken: ${message.slice(0, 60)}`);
  });
  const [utf8, decoder] = [withoutUtf16(bytes), new TextDecoder()];
  for (let at = 0; at < utf8.length; at += CHUNK_BYTES) {
    parser.write(decoder.decode(utf8.subarray(at, at + CHUNK_BYTES), { stream: true }));
  }
  parser.close();
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
