import type { Library } from "../../../model/formula/library.js";
import { integral } from "./integral.js";
import { root } from "./root.js";
import { product, sum } from "./sum.js";

export const BINDERS: Library["binders"] = { sum, product, integral, root };
