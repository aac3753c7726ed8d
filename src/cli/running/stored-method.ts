import type { StudyFile } from "../../node/experiment-files.js";
import { experimentIn } from "../../node/result-store.js";
import { prepareStudy } from "../../run/study.js";
import { say } from "../terminal.js";

/** A study that names no method stays plain in a folder that was sampled so, and all the batches there still count. */
export function withStoredMethod(entry: StudyFile, folder: string): StudyFile {
  const { fixed, described, sweptByTable } = entry.study;
  const byDefault = described.method === "auto" && !("method" in fixed);
  if (!byDefault || experimentIn(folder)?.method !== "plain") return entry;
  say(`${folder} was run with method: plain, which is kept; write method: auto in ${entry.file} to change that.`);
  return { ...entry, study: { ...prepareStudy({ ...described, method: "plain" }), sweptByTable } };
}
