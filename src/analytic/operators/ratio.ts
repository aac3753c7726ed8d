import type { Ratio } from "../../model/operators/ratio.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { signedProduct } from "../expression/products.js";

/** ln(X/Y) = ln X − ln Y, so its law is a convolution with the mirror image of the second. */
export const ratio: NodeFormulas<Ratio> = signedProduct(-1);
