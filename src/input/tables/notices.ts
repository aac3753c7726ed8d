import { InputError } from "../../model/errors.js";

/** Adds to a refusal what was noticed in the file, which is often its true cause. */
export function withNotices<T>(notices: readonly string[] | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || !notices?.length) throw error;
    throw new InputError([error.message, ...notices.map((notice) => `Note: ${notice}`)].join("\n"));
  }
}
