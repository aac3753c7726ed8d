import type { Product } from "../../model/operators/product.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { signedProduct } from "../expression/products.js";

/** ln(XY) = ln X + ln Y, so its law is a convolution. */
export const product: NodeFormulas<Product> = signedProduct(1);
