import type { Library } from "../../../model/formula/library.js";

export const BINDERS = {} as Library["binders"];
