import type { Library } from "./library.js";

let installed: Library | undefined;

/** The special functions, sums and integrals. `model` cannot import them, and most runs never load them. */
export function installedLibrary(): Library | undefined {
  return installed;
}

export function installLibrary(library: Library): void {
  installed = library;
}
