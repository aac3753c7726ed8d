import type { Library } from "../../../model/formula/library.js";

export const SPECIAL_FUNCTIONS = {} as Library["functions"];
