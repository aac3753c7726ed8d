export interface Example {
  readonly name: string;
  readonly title: string;
  readonly text: string;
}

/** Shipped experiments that teach one thing. */
export interface ExampleGroup {
  readonly heading: string;
  readonly examples: readonly Example[];
}

/** What the page carries beside its script, as JSON in the element with this id. */
export const CONTENTS_ID = "contents";

export interface Contents {
  /** The experiment that it opens on. */
  readonly opening: Example;
  readonly groups: readonly ExampleGroup[];
  /** The script of every worker. */
  readonly worker: string;
}
