export interface Example {
  readonly name: string;
  readonly title: string;
  readonly text: string;
}

/** What the page carries beside its script, as JSON in the element with this id. */
export const CONTENTS_ID = "contents";

export interface Contents {
  /** The experiment that it opens on. */
  readonly opening: Example;
  readonly examples: readonly Example[];
  /** The script of every worker. */
  readonly worker: string;
}
