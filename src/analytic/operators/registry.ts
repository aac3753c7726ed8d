import type { Operators } from "../../model/operators/registry.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { plus } from "./plus.js";
import { power } from "./power.js";
import { product } from "./product.js";
import { ratio } from "./ratio.js";
import { sum } from "./sum.js";

export const OPERATOR_FORMULAS: { [Type in keyof Operators]: NodeFormulas<Operators[Type]> } = {
  product,
  ratio,
  plus,
  power,
  sum,
};
