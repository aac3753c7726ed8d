import { availableParallelism } from "node:os";
import { race, runRate } from "../race.js";

export default async function threads() {
  const cores = availableParallelism();
  for (const [label, experiment, count] of [
    ["Outage trials", { kind: "outage", fading: "rice(kappa=3)" }, 2e8],
    ["DCF attempts", { kind: "dcf" }, 6e7],
  ]) {
    const on = (workers) => () => runRate(experiment, count, workers);
    await race(`${label}, ${cores} threads`, on(cores), "1 thread", on(1), 0);
  }
}
