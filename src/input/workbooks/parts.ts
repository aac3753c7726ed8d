import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { quote } from "../../model/errors.js";
import { damaged } from "../files/unpacker.js";
import type { Archive } from "../files/zip.js";
import { visitXml } from "./xml.js";

export interface Link {
  readonly id: string | undefined;
  readonly type: string;
  readonly path: string;
}

/** The parts of an Office file. They may lie anywhere in it, and are found by links (ECMA-376, part 2). */
export class Parts {
  private readonly members: Archive;

  constructor(archive: Archive) {
    this.members = new Map([...archive].map(([name, read]) => [keyOf(name), read]));
  }

  read(path: string): Buffer {
    const read = this.members.get(keyOf(path));
    if (read) return read();
    throw damaged(`it lacks ${quote(path)}`);
  }

  /** The links of a part, or for "" those of the whole file. */
  linksOf(path: string): Link[] {
    const folder = posix.dirname(path);
    const list = this.members.get(keyOf(`${folder}/_rels/${posix.basename(path)}.rels`));
    const links: Link[] = [];
    if (!list) return links;
    visitXml(list(), {
      open(_, { Id, Type, Target }) {
        if (Type && Target)
          links.push({ id: Id, type: posix.basename(Type), path: posix.resolve("/", folder, Target).slice(1) });
      },
    });
    return links;
  }
}

/** The name of a part is a URI, in which case does not count. */
function keyOf(path: string): string {
  return posix.resolve("/", percentDecoded(path)).toLowerCase();
}
