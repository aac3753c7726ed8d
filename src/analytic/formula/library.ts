import type { Library } from "../../model/formula/library.js";
import { BINDERS } from "./binders/registry.js";
import { SPECIAL_FUNCTIONS } from "./special/registry.js";

export const LIBRARY: Library = { functions: SPECIAL_FUNCTIONS, binders: BINDERS };
