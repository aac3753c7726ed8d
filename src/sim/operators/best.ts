import { quickselect } from "simple-statistics";
import type { Best } from "../../model/operators/best.js";
import { combine, keepGreater, keepLess } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";
import { Draws } from "../random/variates.js";

/** Draws all the copies, and gives the one of this rank. */
function ranked(draw: () => number, { count, rank }: Best): () => number {
  const copies = new Array<number>(count).fill(0);
  return () => {
    for (let copy = 0; copy < count; copy++) copies[copy] = draw();
    quickselect(copies, count - rank);
    return copies[count - rank];
  };
}

export const best: OperatorSim<Best> = {
  source(node, squared, sourceOf) {
    const { of, count, rank } = node;
    const copy = sourceOf(of, squared);
    if (rank === 1 || rank === count) return combine(copy, rank === 1 ? keepGreater : keepLess, copy, count - 1);
    const draws = new Draws(copy);
    const next = ranked(() => draws.next(), node);
    return (block) => {
      for (let i = 0; i < block.length; i++) block[i] = next();
    };
  },
  weighted: (node, { direction, copies }, weightedOf) =>
    ranked(weightedOf(node.of, { direction, copies: copies * node.count }), node),
};
