// Every worker runs this script. One keeps the session, and the others do its tasks.
import { loadLibraryFor } from "../../analytic/formula/loader.js";
import { MAX_EXPERIMENT_BYTES, type Reading, readExperimentText } from "../../input/text/experiment-text.js";
import { InputError } from "../../model/errors.js";
import type { Mapping } from "../../model/experiment/keys.js";
import { prepareStudy } from "../../run/study.js";
import { runTask } from "../../run/task.js";
import { Channel } from "./channel.js";
import { type Anchors, type Field, fieldsOf } from "./fields.js";
import { type Opened, type PageService, Session } from "./session.js";

let session: Session;

function withinLimit(text: string): string {
  if (new TextEncoder().encode(text).length <= MAX_EXPERIMENT_BYTES) return text;
  throw new InputError(`the text is larger than ${MAX_EXPERIMENT_BYTES / 1e6} MB; shorten it`);
}

const service = {
  /** Those that take no text refer to the last one that was sound here. */
  async open(request: { text: string; figure: string; maxSeconds: number }): Promise<Reading<Opened>> {
    await loadLibraryFor(request.text);
    const reading = readExperimentText(() => withinLimit(request.text), prepareStudy);
    if ("problems" in reading) return reading;
    session = new Session(reading.read);
    return { read: await session.open(request.figure, request.maxSeconds) };
  },
  async fields({ text, anchors }: { text: string; anchors: Anchors }): Promise<Reading<Field[]>> {
    await loadLibraryFor(text);
    return readExperimentText(
      () => withinLimit(text),
      (raw) => fieldsOf(prepareStudy(raw), anchors, raw as Mapping),
    );
  },
  simulate: (width: number, signal: AbortSignal) => session.simulate(page.call, width, signal),
  view: (figure: string) => session.view(figure),
  file: (type: "csv" | "json") => session.file(type),
  task: runTask,
};

export type WorkerService = typeof service;

const page: Channel<PageService> = new Channel((message) => postMessage(message), service);
addEventListener("message", ({ data }) => page.receive(data));
